"""Runs every example in the README and docs that calls the service or asks the command line about a file.

A text block after an example must be part of what it prints.
"""
import re
import shlex

from harness import LOCAL_ENV, ROOT, SERVICE, code_blocks, expect, run, run_csharp, scratch, service, url

ADDRESS = "http://localhost:5080"
VERB = re.compile(r"\bcommonmean (?!serve\b)[a-z]+\b")
COMMAND = f'commonmean() {{ {shlex.join(map(str, SERVICE))} "$@"; }}\n'
count = 0
mismatches = []


def output_of(language, code, folder):
    if language == "csharp":
        return run_csharp(folder / "example", code)
    if language == "python":
        return run("/usr/bin/python3", "-c", code, cwd=folder, env=LOCAL_ENV)
    script = COMMAND + code.replace("curl ", "curl --fail-with-body ")
    return run("bash", "-euo", "pipefail", "-c", script, cwd=folder, env=LOCAL_ENV)


with service() as served, scratch() as folder:
    (folder / "docs").symlink_to(ROOT / "docs")
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        blocks = code_blocks(page)
        for (language, code), (next_language, shown) in zip(blocks, [*blocks[1:], ("", "")]):
            if language == "text" or not (ADDRESS in code or VERB.search(code)):
                continue
            printed = output_of(language, code.replace(ADDRESS, url(served.port)), folder)
            lines = shown.splitlines() if next_language == "text" else []
            if missing := "\n".join(line for line in lines if line.strip("…") not in printed):
                mismatches.append(f"{page.name} shows\n{missing}\nbut its example printed\n{printed}")
            count += 1

expect(not mismatches, "\n".join(mismatches))
expect(count > 0, "no example was found")
print(f"{count} examples ran.")
