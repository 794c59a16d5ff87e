"""Runs every example in the README and docs that calls the service. A text block after one must be part of what it prints."""
from harness import LOCAL_ENV, ROOT, code_blocks, expect, free_port, run, run_csharp, scratch, service, url

ADDRESS = "http://localhost:5080"
port = free_port()
count = 0

with service(port), scratch() as folder:
    (folder / "docs").symlink_to(ROOT / "docs")
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        blocks = code_blocks(page)
        for (language, code), (next_language, shown) in zip(blocks, [*blocks[1:], ("", "")]):
            if ADDRESS not in code:
                continue
            code = code.replace(ADDRESS, url(port))
            if language == "csharp":
                printed = run_csharp(folder / "example", code)
            else:
                interpreter = {"sh": ["bash", "-euo", "pipefail", "-c"], "python": ["/usr/bin/python3", "-c"]}[language]
                printed = run(*interpreter, code.replace("curl ", "curl --fail-with-body "), cwd=folder, env=LOCAL_ENV)
            for line in shown.splitlines() if next_language == "text" else []:
                expect(line.strip("…") in printed, f"{page.name} shows\n{line}\nbut its example printed\n{printed}")
            count += 1

expect(count > 0, "no example was found")
print(f"{count} examples ran.")
