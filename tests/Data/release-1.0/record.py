"""Records what release 1.0 answers. Usage: record.py FOLDER, where FOLDER holds that release's CommonMean.Api.dll."""
import base64
import contextlib
import http.client
import json
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
DATA = HERE.parent
JSON, NDJSON, CSV = "application/json", "application/x-ndjson", "text/csv"
ANALYZE = "/v1/common-mean"
BATCH, TABLE, PLOT = (f"{ANALYZE}/{route}" for route in ("batch", "table", "plot"))
KEPT_HEADERS = ["Allow", "WWW-Authenticate", "X-Content-Type-Options", "Access-Control-Allow-Origin", "Location"]


def pairs(*values, **members):
    return {"measurements": [{"value": x, "uncertainty": s} for x, s in values], **members}


OORT = pairs((15.0, 0.8), (14.4, 1.2), (11.3, 1.1), (14.8, 0.8), (14.5, 1.5), name="Oort A", unit="km/s/kpc")
MIXED = {"measurements": [
    {"label": "A", "value": 15.0, "uncertainty": 1.6, "coverageFactor": 2, "degreesOfFreedom": 9},
    {"label": "B <b>", "value": "14.4", "uncertaintyPlus": 1.3, "uncertaintyMinus": 1.0},
    {"label": "Münster", "value": 21.3, "uncertainty": 0.4, "degreesOfFreedom": 3},
    {"label": "A", "value": 14.8, "uncertainty": 0.8},
    {"value": 40, "uncertainty": 1.5, "included": False}]}
CORRELATED = pairs((10, 1), (13, 2), (11, 1.5), correlations=[[1, 0.8, 0], [0.8, 1, 0.1], [0, 0.1, 1]])
CLEAN = "lab,value,uncertainty\nA,15.0,0.8\nB,14.4,1.2\nC,11.3,1.1\n"


def post(name, path, body, content_type=JSON, **more):
    exchange = {"name": name, "method": "POST", "path": path, "contentType": content_type, **more}
    if isinstance(body, bytes):
        return {**exchange, "bodyBase64": base64.b64encode(body).decode()}
    return {**exchange, "body": body if isinstance(body, str) else json.dumps(body, ensure_ascii=False)}


def get(name, path, **more):
    return {"name": name, "method": "GET", "path": path, **more}


def using(request, **options):
    return {**request, "options": options}


def analyses():
    for file in ("published", "hard"):
        for case in json.loads((DATA / f"{file}.json").read_text()):
            yield post(f"all methods: {case['id']}", ANALYZE, using(case["request"], methods=["all"], replicates=1000))
    sets = {
        "defaults": OORT, "every member": MIXED, "correlations": using(CORRELATED, methods=["all"]),
        "one value": pairs((3.1, 0.7)), "equal values": pairs((1, 1), (1, 2)),
        "small numbers": pairs((6.6743e-11, 1.5e-15), (6.67408e-11, 3.1e-15)),
        "past a double": pairs((1e16, 3), (1e16 + 2, 3)),
        "one value with degrees of freedom": {"measurements": [{"value": 10, "uncertainty": 1, "degreesOfFreedom": 2}]},
        "pdg cycles": {"measurements": [
            {"value": 12.7, "uncertainty": 3.1}, {"value": 21.9, "uncertaintyPlus": 5.5, "uncertaintyMinus": 1.1}],
            "options": {"methods": ["pdg"]}},
        "shared uncertainty over a zero": using(pairs((10, 1), (10, 1), (13, 1)), sharedUncertainty=0.01),
        "a cap is reached": using(pairs((0, 1), (500, 1), (1000, 1)), methods=["rajeval"]),
    }
    for name, request in sets.items():
        yield post(name, ANALYZE, request)
    options = {
        "methods": [[], ["MEDIAN", "reml", "median"]], "headline": ["hartungKnapp", "Pdg"], "confidenceLevel": [0.6827],
        "consistencyLevel": [0.9], "sharedUncertainty": [0.5], "rounding": ["pdg"], "perMeasurement": [False, None],
    }
    for option, values in options.items():
        for value in values:
            yield post(f"option {option}={json.dumps(value)}", ANALYZE, using(OORT, **{option: value}))
    yield post("option seed", ANALYZE, using(OORT, methods=["bootstrapMedian", "extendedBootstrap"], seed=7))
    yield post("shared uncertainty, all methods", ANALYZE, using(MIXED, methods=["all"], sharedUncertainty=0.3))
    yield post("lenient spelling", ANALYZE, '{"NAME":null,"Measurements":[{"VALUE":"15.0","uncertainty":"1e0"}]}')
    yield post("UTF-16", ANALYZE, json.dumps(OORT).encode("utf-16"))
    yield post("byte-order mark", ANALYZE, json.dumps(OORT).encode("utf-8-sig"))
    yield post("no content type", ANALYZE, OORT, None)
    yield post("CSV is not offered", ANALYZE, OORT, headers={"Accept": CSV})
    for name, request in {"Oort": OORT, "every member": MIXED, "no set": {}}.items():
        yield post(f"plot: {name}", PLOT, request)


def bad_sets():
    for body in ["", "null", "[]", "{}", "{} {}", '{"measurements": [{"value": 1,}]}', '{"measurements":[]}',
                 '{"measurements":{}}', '{"measurements":[null]}', '{"x":1,"name":7}']:
        yield post(f"bad body: {body}", ANALYZE, body)
    for members in [
        '"uncertainty":1', '"value":1', '"value":1e999,"uncertainty":1', '"value":"1,5","uncertainty":1',
        '"value":2e300,"uncertainty":1', '"value":1,"Value":2,"uncertainty":1', '"value":1,"uncertainty":1,"sigma":1',
        '"value":1,"uncertainty":-0.2', '"value":1,"uncertainty":1e-200,"coverageFactor":1e200',
        '"value":1,"uncertainty":1e301', '"value":1,"uncertainty":1,"coverageFactor":0',
        '"value":1,"uncertaintyPlus":1', '"value":1,"uncertaintyMinus":-1',
        '"value":1,"uncertainty":1,"uncertaintyPlus":1', '"value":1,"uncertainty":1,"degreesOfFreedom":0.5',
        '"value":1,"uncertainty":1,"included":"no"', '"value":1,"uncertainty":1,"included":false',
    ]:
        yield post(f"bad measurement: {members}", ANALYZE, '{"measurements":[{%s}]}' % members)
    for option, value in [
        ("confidenceLevel", 95), ("confidenceLevel", 700), ("consistencyLevel", 0.05), ("sharedUncertainty", -1),
        ("rounding", "up"), ("rounding", 1), ("replicates", 10), ("seed", 1.5), ("headline", "all"),
        ("headline", "graybillDeal"), ("methods", ["median", "mean"]), ("methods", "median"), ("other", 1),
    ]:
        yield post(f"bad option: {option}={json.dumps(value)}", ANALYZE, using(OORT, **{option: value}))
    for matrix in [[], [[1, 0], [0]], [[1, 0.2], [0.3, 1]], [[4, 0], [0, 1]], [[1, 2], [2, 1]], [[1, 1], [1, 1]]]:
        yield post(f"bad correlations: {matrix}", ANALYZE, pairs((1, 1), (2, 1), correlations=matrix))
    yield post("too wide a spread", ANALYZE, pairs((1e31, 2), (1, 1)))
    yield post("a bad set and a bad option", ANALYZE, using(pairs((1e31, 2), (1, 1), name="n" * 201), seed="x"))
    yield post("over a hundred faults", ANALYZE, pairs(*[(1, 0)] * 120))
    yield post("wrong content type", ANALYZE, OORT, "text/plain")


def diagnostics():
    cases = {
        "outliers": [{}, {"consistencyLevel": 0.9}, {"consistencyLevel": 2}, {"methods": []}],
        "equivalence": [
            {}, {"bilateral": True, "coverageFactor": 3, "consistencyLevel": 0.9}, {"reference": "derSimonianLaird"},
            {"reference": "mandelPaule"}, {"reference": "reml"}, {"reference": "median"}, {"coverageFactor": 0}],
        "coverage": [
            {}, {"methods": [], "tau": [0, 2], "trials": 500, "seed": 3, "confidenceLevel": 0.9},
            {"methods": ["reml", "extendedBootstrap"], "distribution": "laplace", "consistencyLevel": 0.9},
            {"methods": ["bootstrapMedian"], "distribution": "studentT3", "trials": 100, "replicates": 1000},
            {"tau": [1, -1]}, {"tau": []}, {"tau": [1e40]}, {"trials": 0}, {"distribution": "cauchy"}],
    }
    for route, all_options in cases.items():
        for options in all_options:
            yield post(f"{route}: {json.dumps(options)}", f"/v1/{route}", using(MIXED, **options))
        yield post(f"{route}: one value", f"/v1/{route}", using(pairs((1, 1))))
        yield post(f"{route}: correlations", f"/v1/{route}", CORRELATED)


def batches():
    sets = [OORT, {"name": "=bad;+1", "measurements": [{}]}, None, using(MIXED, methods=["graybillDeal"]),
            using(pairs((-3, 2), name="a,\"b\"", unit="@g\tx"), methods=["median"])]
    lines = "\r\n".join([*map(json.dumps, sets), "", '{"measurements":[{"val'])
    for accept in (JSON, CSV):
        yield post(f"batch array as {accept}", BATCH, sets, headers={"Accept": accept})
        yield post(f"batch lines as {accept}", BATCH, lines, NDJSON, headers={"Accept": accept})
    yield post("batch in UTF-16", BATCH, lines.encode("utf-16"), NDJSON)
    for body in [" [ ] ", "[{}, {", "{}\n{}", ""]:
        yield post(f"batch body: {body}", BATCH, body)
    yield post("batch with a query", f"{BATCH}?methods=all", sets)
    yield post("batch of a wrong type", BATCH, sets, CSV)


def tables():
    for case in json.loads((DATA / "tables/expected.json").read_text()):
        query, file = case.get("query", ""), (DATA / "tables" / case["file"]).read_bytes()
        yield post(f"table {case['file']} {query}".strip(), f"{TABLE}?methods=&{query}", file, CSV)
    for file in sorted(DATA.glob("*.xls")):
        yield post(f"table {file.name}", f"{TABLE}?methods=", file.read_bytes(), "application/octet-stream")
    for query in [
        "", "methods=median,reml&HEADLINE=pdg&perMeasurement=false&confidenceLevel=0.9&rounding=pdg",
        "methods=bootstrapMedian&methods=median&seed=5&replicates=1e3&sharedUncertainty=1&consistencyLevel=0.6",
        "methods=&value=2&uncertainty=Uncertainty&label=1&unit=g&coverageFactor=2&decimal=point&skipIncomplete=True",
        "methods=&group=lab", "methods=&uncertaintyScale=percent", "methods=&uncertaintyScale=fraction&headline=",
        "sigma=2", "confidenceLevel=95", "confidenceLevel=high", "methods=median,mean", "decimal=point&decimal=comma",
        "decimal=dot", "skipIncomplete=maybe", "coverageFactor=0", "seed=1.5", "sheet=1", "value=none such",
        "headline=graybillDeal",
    ]:
        yield post(f"table query: {query}", f"{TABLE}?{query.replace(' ', '+')}", CLEAN, CSV)
    files = {
        "warnings name rows": "\nlab,x,u\nA,10,0.1\n,20,1\nA,11,1\n",
        "two sides and inclusion": "lab,x,err+,err-,df,included,unit,note\nA,1,.1,.2,4,yes,g,\nB,2,.3,.3,,no,g,x\n",
        "deviations": "lab,mean,sd,n\nA,15,2.4,9\nB,14.4,2.4,4\n", "variances": "study,yi,vi\nA,15,0.64\nB,14.4,1.44\n",
        "a bad group": "set,value,u\na,1,1\nb,oops,1\na,3,1\n", "too large a value": "\nvalue,u\n1,1\n1e999,1",
        "too wide a spread": "value,u\n1,1\n1,1e-40", "too long a label": f"lab,value,u\n{'a' * 201},1,1",
        "mixed units": "value,u,unit\n15,1,g\n14000,900,mg", "all excluded": "value,u,included\n1,1,no",
        "empty": "", "JSON": json.dumps(OORT), "only a header": "value,u\n",
    }
    for name, text in files.items():
        yield post(f"table: {name}", f"{TABLE}?methods=", text, CSV)
    for name in ("warnings name rows", "a bad group", "empty"):
        yield post(f"table as CSV: {name}", TABLE, files[name], CSV, headers={"Accept": CSV})
    part = '--b\r\nContent-Disposition: form-data; name="%s"\r\n\r\n' + CLEAN + "\r\n"
    forms = {"a file": part % "file" + "--b--", "another part": part % "k" + "--b--", "cut short": part % "file"}
    for name, form in forms.items():
        yield post(f"table form: {name}", f"{TABLE}?methods=", form, "multipart/form-data; boundary=b")


def other_routes():
    for path in ["/v1/methods", "/health", "/", "/page/app.js", "/page/style.css", "/page/icon.svg",
                 "/swagger/index.html", "/v1/mean", ANALYZE]:
        yield get(f"GET {path}", path)
    yield get("HEAD /health", "/health", method="HEAD")
    yield get("HEAD /", "/", method="HEAD")
    yield get("an error for a browser", "/nothing", headers={"Accept": "text/html"})


def with_settings():
    guarded = ["ApiKeys=first,second", "CorsOrigins:0=https://lab.example", "PathBase=/cm/", "LogFormat=json",
               "LogLevel=Information"]
    origin = {"Origin": "https://lab.example"}
    yield post("no key", ANALYZE, OORT, settings=guarded, headers=origin)
    yield post("a key and a prefix", f"/cm{ANALYZE}", OORT, settings=guarded, headers={"X-API-Key": "second", **origin})
    yield get("no key and no route", "/v1/mean", settings=guarded)
    yield get("health needs no key", "/health", settings=guarded)
    yield get("the page under a prefix", "/cm", settings=guarded)
    limits = dict(Measurements=5, CorrelatedMeasurements=2, TextLength=8, SetBytes=1024, BatchBytes=4096,
                  UnpackedBytes=1024, TableGroups=2, RequestSeconds=60, BatchSeconds=60, CostlyRequests=1,
                  CostlyQueue=4, QueueSeconds=30)
    small = [f"Limits:{name}={value}" for name, value in limits.items()]
    yield get("limits: methods", "/v1/methods", settings=small)
    yield post("limits: measurements", ANALYZE, pairs(*[(1, 1)] * 6), settings=small)
    yield post("limits: correlations", ANALYZE, {**CORRELATED, "correlations": [[1]]}, settings=small)
    yield post("limits: text", ANALYZE, {**OORT, "name": "too long a name"}, settings=small)
    yield post("limits: set bytes", ANALYZE, " " * 1025, settings=small)
    yield post("limits: a set in a batch", BATCH, [{"name": "n" * 1100}, OORT], settings=small)
    yield post("limits: batch bytes", BATCH, " " * 4097, settings=small)
    yield post("limits: groups", TABLE, "set,value,u\na,1,1\nb,2,1\nc,3,1", CSV, settings=small)
    yield post("limits: rows", TABLE, "value,u\n" + "1,1\n" * 6, CSV, settings=small)
    slow = using(pairs(*[(i, 1) for i in range(100)]), methods=["extendedBootstrap"], replicates=1_000_000)
    yield post("limits: time", ANALYZE, slow, settings=["Limits:RequestSeconds=0.05"])


@contextlib.contextmanager
def service(folder, settings):
    command = ["dotnet", f"{folder}/CommonMean.Api.dll", "--urls=http://127.0.0.1:0"]
    with subprocess.Popen([*command, *(f"--CommonMean:{s}" for s in settings)], stdout=subprocess.PIPE) as process:
        try:
            addresses = (re.search(rb"127\.0\.0\.1:(\d+)", line) for line in process.stdout)
            yield int(next(filter(None, addresses))[1])
        finally:
            process.kill()


def answer(port, exchange):
    headers = dict(exchange.get("headers", {}))
    if exchange.get("contentType"):
        headers["Content-Type"] = exchange["contentType"]
    body = base64.b64decode(exchange["bodyBase64"]) if "bodyBase64" in exchange else exchange.get("body", "").encode()
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        connection.request(exchange["method"], exchange["path"], body or None, headers)
        response = connection.getresponse()
        media_type = response.getheader("Content-Type", "").split(";")[0]
        is_page_file = exchange["method"] == "GET" and "json" not in media_type
        return {
            "status": response.status,
            "mediaType": media_type,
            "headers": {name: response.getheader(name) for name in KEPT_HEADERS if response.getheader(name)},
            "text": "" if is_page_file else re.sub(r',"traceId":"\w+"', "", response.read().decode()),
        }


def main(folder):
    groups = (analyses, bad_sets, diagnostics, batches, tables, other_routes, with_settings)
    exchanges = [exchange for group in groups for exchange in group()]
    for settings in {tuple(exchange.get("settings", ())) for exchange in exchanges}:
        with service(folder, settings) as port:
            for exchange in exchanges:
                if tuple(exchange.get("settings", ())) == settings:
                    exchange["answer"] = answer(port, exchange)
            if not settings:
                (HERE / "openapi.json").write_text(answer(port, get("", "/swagger/v1/swagger.json"))["text"], "utf-8")
    lines = (json.dumps(exchange, ensure_ascii=False) + "\n" for exchange in exchanges)
    (HERE / "exchanges.ndjson").write_text("".join(lines), "utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
