"""Requests to every route, for what 1.1 added. The recording of 1.0 covers the rest."""
import gzip
import json

from earlier import CLEAN, CORRELATED, CSV, DATA, JSON, MIXED, NDJSON, OORT, get, pairs, post, using

ANALYZE, REPORT, SETS = "/v1/common-mean", "/v1/report", "/v1/sets"
TABLE = f"{ANALYZE}/table"
PCB = {"name": "PCB 28", "unit": "ng/g", "measurements": [
    {"label": label, "value": x, "uncertainty": s, "degreesOfFreedom": nu} for label, x, s, nu in [
        ("IRMM", 34.30, 1.03, 60), ("KRISS", 32.90, 0.69, 4), ("NARL", 34.53, 0.83, 18), ("NIST", 32.42, 0.29, 2),
        ("NMIJ", 31.90, 0.40, 13), ("NRC", 35.80, 0.38, 60)]]}
FORMS = {"componentCorrelations": {"syst": 0.5}, "measurements": [
    {"value": 10.0, "components": [{"name": "stat", "uncertainty": 0.3}, {"name": "syst", "uncertainty": 0.4}]},
    {"value": 10.9, "coverageFactor": 2, "components": [
        {"name": "stat", "uncertaintyPlus": 0.9, "uncertaintyMinus": 0.5}, {"name": "syst", "uncertainty": 0.6}]},
    {"value": 10.4, "interval": {"lower": 9.4, "upper": 11.4, "level": 0.9}},
    {"readings": [10.1, 10.6, 9.8, 10.3]}]}
DIGITS = pairs(("429228004229873.0012", 0.0002), ("429228004229873.0015", 0.0003), ("429228004229873.0007", 0.0004))
BARE = {"measurements": [{"value": x} for x in (1.2, 1.4, 1.1, 1.3, 2.9)]}
GROUPS = "site,element,lab,value,u\nN,Pb,A,10,1\nN,Pb,B,11,2\nN,Pb,C,14,1\nS,Cd,A,2,.1\nS,Cd,B,2.2,.1\nS,Cd,C,2.1,.2\n"


def analyses():
    for name, request in {"PCB 28": PCB, "forms": FORMS, "digits": DIGITS}.items():
        yield post(f"all methods: {name}", ANALYZE, using(request, methods=["all"], replicates=1000))
    yield post("unweighted", ANALYZE, using(BARE, unweighted=True))
    for options in [{"transform": "log"}, {"reject": "chauvenet"}, {"expand": 2}, {"headline": "fiducial"},
                    {"headline": "decisionTree", "replicates": 1000}, {"reject": "x"}, {"expand": 0}]:
        yield post(f"options: {json.dumps(options)}", ANALYZE, using(PCB, **options))
    for members in [
        '"value":1,"readings":[1,2]', '"readings":[1]', '"readings":[1,2],"coverageFactor":2',
        '"value":1,"interval":{"lower":2,"upper":3}', '"value":1,"components":[{"uncertainty":1}]',
        '"value":1,"uncertainty":1,"components":[{"name":"a","uncertainty":1}]',
        '"value":1,"coverageFactor":2,"components":[{"name":"a","uncertainty":1,"coverageFactor":2}]',
    ]:
        yield post(f"bad form: {members}", ANALYZE, '{"measurements":[{%s}]}' % members)
    yield post("gzip", ANALYZE, gzip.compress(json.dumps(OORT).encode(), mtime=0), headers={"Content-Encoding": "gzip"})
    yield post("another encoding", ANALYZE, OORT, headers={"Content-Encoding": "br"})
    yield get("methods", "/v1/methods")


def diagnostics():
    cases = {
        "outliers": [{}, {"expand": 2}, {"transform": "log"}, {"reject": "peirce"}],
        "equivalence": [
            {}, {"bilateral": True}, {"reference": "reml", "leaveOneOut": True, "sharedUncertainty": 0.1},
            {"reference": "derSimonianLaird", "ignoreTau": True, "expand": 2}, {"transform": "log"},
            {"reference": "decisionTree", "replicates": 1000, "confidenceLevel": 0.9}, {"reference": "combined"}],
        "proficiency": [
            {}, {"assignedValue": 33.6, "assignedUncertainty": 0.2, "sigma": 1.1}, {"assignedValue": 33.6},
            {"transform": "log"}, {"sigma": 0}],
        "coverage": [{"trials": 200}, {"trials": 200, "expand": 2, "methods": ["fiducial"], "reject": "birch"}],
    }
    for route, all_options in cases.items():
        for options in all_options:
            yield post(f"{route}: {json.dumps(options)}", f"/v1/{route}", using(PCB, **options))
        for name, request in {"forms": FORMS, "digits": DIGITS, "no uncertainties": BARE, "mixed": MIXED}.items():
            yield post(f"{route}: {name}", f"/v1/{route}", using(request, **all_options[0]))
    for route, options in [("equivalence", {}), ("equivalence", {"bilateral": True}), ("proficiency", {})]:
        yield post(f"{route} as CSV: {json.dumps(options)}", f"/v1/{route}", using(MIXED, **options),
                   headers={"Accept": CSV})


def figures_and_reports():
    for query in ["", "kind=ranked&sort=label", "kind=ideogram&width=500", "min=30&max=34", "kind=x", "other=1"]:
        yield post(f"plot: {query}", f"{ANALYZE}/plot?{query}", PCB)
    for route in ("equivalence", "proficiency", "coverage"):
        yield post(f"plot: {route}", f"/v1/{route}/plot?width=600", PCB)
    sections = {"equivalence": {"bilateral": True}, "proficiency": {"sigma": 1}, "coverage": {"trials": 200}}
    reports = {
        "one set": {"sets": [PCB]},
        "every section": {"title": "T", "date": "today", "reading": ["Typed in."], **sections, "sets": [
            using(PCB, headline="reml", confidenceLevel=0.99, sharedUncertainty=0.1), OORT]},
        "forms": {"sets": [FORMS, CORRELATED]},
        "no sets": {}, "a bad set": {"sets": [OORT, pairs((1, 0))]},
        "a section changes the set": {"sets": [OORT], "equivalence": {"transform": "log"}},
        "a section does not apply": {"sets": [pairs((1, 1))], "equivalence": {}},
    }
    for name, request in reports.items():
        yield post(f"report: {name}", REPORT, request)
    yield post("report as LaTeX", REPORT, reports["every section"], headers={"Accept": "application/x-latex"})


def batches():
    sets = [using(FORMS, expand=2), using(DIGITS, methods=[]), using(BARE, unweighted=True), BARE]
    for accept in (JSON, CSV):
        yield post(f"batch as {accept}", f"{ANALYZE}/batch", sets, headers={"Accept": accept})
    yield post("batch of lines", f"{ANALYZE}/batch", "\n".join(map(json.dumps, sets)), NDJSON)


def tables():
    for case in json.loads((DATA / "files/expected.json").read_text()):
        if case["need"] != "read":
            continue
        file = (DATA / "files" / case["file"]).read_bytes()
        query = case.get("query", "")
        yield post(f"file {case['file']} {query}".strip(), f"{TABLE}?methods=&{query}", file, CSV)
    status = "lab,x,u,status\nA,1,1,ok\nB,2,1,withdrawn\nC,3,1,ok\n"
    texts = {
        "group=site,element": GROUPS, "group=element&expand=2&transform=log": GROUPS,
        "exclude=status%3Dwithdrawn": status, "include=status%3Dok": status, "skipRows=3&label=none": CLEAN,
        "components=stat,syst&correlated=syst": "x,stat,syst\n10,.3,.4\n11,.3,.4\n",
        "unweighted=true": "x\n1\n2\n4\n", "size=n": "x,sd,n\n1,2,4\n2,3,9\n", "coverageFactor=2": "x,U\n1,2\n3,2\n",
        "decimal=point": "x,U\n1,2\n3,2\n", "skipIncomplete=true": "x,u\n1,1\n2,\n3,1\n",
        "group=set": "set,x,u\na,1,1\nb,oops,1\na,3,1\n",
    }
    for query, text in texts.items():
        yield post(f"table: {query}", f"{TABLE}?methods=&{query}", text, CSV)
        yield post(f"table as CSV: {query}", f"{TABLE}?{query}", text, CSV, headers={"Accept": CSV})
        yield post(f"sets: {query}", f"{SETS}?{query}", text, CSV)
    yield post("sets: options of an analysis", f"{SETS}?methods=median&reject=birch&consistencyLevel=0.9", CLEAN, CSV)


def with_settings():
    yield get("new settings", "/health", settings=["WarmUp=false", "Limits:ScratchBytes=4096", "CorsOrigins=*"])


def every():
    for group in (analyses, diagnostics, figures_and_reports, batches, tables, with_settings):
        yield from group()
