"""Runs of the command line: every verb with every kind of input and every format for programs."""
import json
import re
import subprocess
import tempfile
from pathlib import Path

from earlier import CLEAN, OORT, pairs
from exchanges import GROUPS, PCB

VERBS = {"analyze": "--methods=median", "outliers": "--expand 2", "equivalence": "--bilateral",
         "proficiency": "--sigma 1", "coverage": "--trials 100 --methods combined"}
SETS = [OORT, pairs((1, 0), name="bad"), PCB]
INPUTS = {
    "set.json": json.dumps(PCB), "sets.json": json.dumps(SETS), "sets.ndjson": "\n".join(map(json.dumps, SETS)),
    "table.csv": CLEAN, "groups.csv": GROUPS, "bad-group.csv": "set,x,u\na,1,1\nb,oops,1\na,3,1\na,2,1\n",
    "expanded.csv": "x,U\n1,2\n3,2\n4,2\n", "gap.csv": "x,u\n1,1\n2,\n3,1\n5,1\n",
    "covariate.csv": "lab,x,u,stat\nA,1,1,.1\nB,2,1,.2\nC,4,1,.1\n",
}
FLAGS_FOR = {"groups.csv": "--group site,element", "gap.csv": "--skip-incomplete",
             "covariate.csv": "--value x --uncertainty u"}
MEDIA_TYPES = {"json": "application/json", "csv": "text/csv"}


def runs():
    for verb, flags in VERBS.items():
        formats = ["json"] if verb in ("outliers", "coverage") else ["json", "csv"]
        for name in INPUTS:
            for form in formats:
                yield f"{verb} {name} {flags} {FLAGS_FOR.get(name, '')} --format {form}"
        yield f"{verb} table.csv --plot out.svg --plot-width 500 --report out.html --title T --output out.txt"
    yield from [
        "analyse table.csv --format json --rounding pdg --per-measurement false --unit g",
        "analyze sets.json --expand 2 --format csv", "analyze set.json --expand 2 --format csv",
        "analyze expanded.csv --coverage-factor 3 --coverage-factor 2 --format json",
        "equivalence expanded.csv --table-coverage-factor 2 --result-coverage-factor 3 --format json",
        "equivalence set.json --coverage-factor 3 --format json", "equivalence table.csv --coverage-factor 2",
        "equivalence groups.csv --group element --reference reml --report out.tex",
        "analyze groups.csv --group element --plot out.svg", "analyze bad-group.csv --report out.html",
        "analyze set.json --value x", "analyze table.csv --title T", "analyze table.csv --plot-kind ranked",
        "analyze table.csv --confidence-level 95", "analyze table.csv --other", "analyze missing.csv", "analyze",
        "analyze table.csv --output table.csv", "analyze table.csv --plot out.png", "other",
        "methods --format json", "methods", "--version", "--help", "analyze --help",
    ]


def execute(folder, arguments, place):
    command = ["dotnet", f"{folder}/CommonMean.Api.dll", *arguments]
    return subprocess.run(command, cwd=place, stdin=subprocess.DEVNULL, capture_output=True, timeout=120)


def media_type(arguments):
    """Text is for people, and is no promise."""
    if "--format" not in arguments:
        return ""
    named = MEDIA_TYPES[arguments[arguments.index("--format") + 1]]
    return "application/x-ndjson" if named == "application/json" and "sets.ndjson" in arguments else named


def record(folder):
    for line in runs():
        arguments = line.split()
        files = {name: text for name, text in INPUTS.items() if name in arguments}
        with tempfile.TemporaryDirectory() as place:
            for name, text in files.items():
                Path(place, name).write_text(text, "utf-8")
            done = execute(folder, arguments, place)
            written = sorted(file.name for file in Path(place).iterdir() if file.name not in files)
        kind = media_type(arguments)
        yield {"arguments": " ".join(arguments), "files": files, "status": done.returncode, "written": written,
               "mediaType": kind, "output": done.stdout.decode() if kind else ""}


def flags(folder):
    helps = {verb: execute(folder, [verb, "--help"], ".").stdout.decode() for verb in [*VERBS, "methods"]}
    return {verb: re.findall(r"^  (--[a-z-]+)", text.partition("Options:")[2], re.M) for verb, text in helps.items()}
