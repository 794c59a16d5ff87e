"""Replays docker/Dockerfile without Docker: its build on just the files it would copy, then its entry point and health check as its user."""
import fnmatch
import json
import os
import shutil
import subprocess

from harness import ROOT, expect, expect_whole_service, free_port, run, scratch, serving, url


def is_ignored(path):
    """By .dockerignore: the last pattern that matches the path, or a folder above it, decides."""
    ignored = False
    for pattern in (ROOT / ".dockerignore").read_text().splitlines():
        if not pattern.startswith("#") and any(fnmatch.fnmatch(str(part), pattern.lstrip("!")) for part in [path, *path.parents[:-1]]):
            ignored = not pattern.startswith("!")
    return ignored


def copy(source, target):
    target.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, target, dirs_exist_ok=True)
    else:
        shutil.copy(source, target)


with scratch() as folder:
    for file in (path.relative_to(ROOT) for path in ROOT.rglob("*") if path.is_file()):
        if not is_ignored(file):
            copy(ROOT / file, folder / "context" / file.parent)

    for line in (ROOT / "docker/Dockerfile").read_text().splitlines():
        instruction, _, rest = line.partition(" ")
        if instruction == "FROM":
            stage, final = folder / (rest.partition(" AS ")[2] or "final"), {}
        elif instruction == "WORKDIR":
            workdir = stage / rest.lstrip("/")
        elif instruction == "COPY":
            *sources, target = rest.split()
            origin = folder / (sources.pop(0).removeprefix("--from=") if rest.startswith("--from=") else "context")
            for source in sources:
                copy(origin / source.lstrip("/"), workdir / target)
        elif instruction == "RUN":
            run("sh", "-c", rest, cwd=workdir)
        elif instruction in ("ENV", "EXPOSE", "USER", "HEALTHCHECK", "ENTRYPOINT"):
            final[instruction] = rest
        else:
            expect(instruction in ("", "#"), f"the replay does not know {instruction}")

    expect(int(final["USER"]) != 0 and final["ENV"] == f"ASPNETCORE_HTTP_PORTS={final['EXPOSE']}", f"unexpected final stage: {final}")

    # The image listens on every address; the replay stays on loopback.
    port = free_port()
    user = {"user": int(final["USER"]), "group": int(final["USER"]), "extra_groups": []} if os.getuid() == 0 else {}
    options = {"cwd": workdir, "env": {"PATH": os.environ["PATH"], "ASPNETCORE_URLS": url(port)}, **user}
    health_check = json.loads(final["HEALTHCHECK"].partition(" CMD ")[2])
    expect(subprocess.run(health_check, capture_output=True, **options).returncode == 1, "the health check passes with no service")
    with serving(json.loads(final["ENTRYPOINT"]), port, **options) as process:
        expect(os.stat(f"/proc/{process.pid}").st_uid != 0, "the service runs as root")
        expect_whole_service(port)
        run(*health_check, **options)

print("The Dockerfile's steps give a service that runs without root and passes its health check.")
