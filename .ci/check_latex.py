"""Compiles the LaTeX report of every question with pdfLaTeX, with awkward signs in its unit and labels."""
import json

from harness import ROOT, expect, http, run, scratch, service, url

UNIT = "M☉ ℓ⁻¹ ∆ ≈ µΩ Å⁺ ℃ ‰ ħ 名 & 5% {x}_1^2"
PATHS = json.loads((ROOT / "docs/openapi.json").read_text("utf-8"))["paths"]
SECTIONS = {"equivalence": {"bilateral": True}, "coverage": {"trials": 100}, "trend": {"cumulative": True}}


def example_of(question):
    example = PATHS[f"/v1/{question}"]["post"]["requestBody"]["content"]["application/json"]["example"]
    first = example["measurements"][0]["label"]
    for measurement in example["measurements"]:
        if measurement["label"] == first:
            measurement["label"] = r"[Łódź] \input{a} ~#$"
    return {**example, "unit": UNIT}


questions = [path.split("/")[2] for path in PATHS if path.endswith("/blocks")]
with service() as served, scratch() as folder:
    for question in questions:
        request = {"title": UNIT, "sets": [example_of(question), example_of(question)]}
        if question != "common-mean":
            request[question] = SECTIONS.get(question, {})
        answer = http.post(url(served.port, "/v1/report"), json=request, headers={"Accept": "application/x-latex"})
        expect(answer.ok, answer.text)
        (folder / "report.tex").write_bytes(answer.content)
        run("pdflatex", "-halt-on-error", "-interaction=batchmode", "-no-shell-escape", "report.tex", cwd=folder)
        log = (folder / "report.log").read_text("latin-1")
        expect("Missing character" not in log, f"the report on {question} lacks a character")

expect(questions, "no question was found")
print(f"{len(questions)} reports compile.")
