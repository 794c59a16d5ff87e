"""Replays docker/Dockerfile without Docker.

Its build runs on just the files it would copy, and then its entry point and health check run as its user.
"""
import fnmatch
import json
import os
import shutil
import socket

from harness import ROOT, expect, expect_notices, expect_whole_service, run, scratch, service, url


def is_ignored(path):
    """By .dockerignore: the last pattern that matches the path, or a folder above it, decides."""
    ignored = False
    for pattern in (ROOT / ".dockerignore").read_text().splitlines():
        matches = any(fnmatch.fnmatch(str(part), pattern.lstrip("!")) for part in [path, *path.parents[:-1]])
        if matches and not pattern.startswith("#"):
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

    listens_on_exposed = final["ENV"] == f"ASPNETCORE_HTTP_PORTS={final['EXPOSE']}"
    expect(int(final["USER"]) != 0 and listens_on_exposed, f"unexpected final stage: {final}")
    expect_notices(workdir)

    user = {"user": int(final["USER"]), "group": int(final["USER"]), "extra_groups": []} if os.getuid() == 0 else {}
    health_check = json.loads(final["HEALTHCHECK"].partition(" CMD ")[2])

    # The image listens on every address; the replay stays on loopback.
    def as_in_image(port):
        return {"cwd": workdir, "env": {"PATH": os.environ["PATH"], "ASPNETCORE_URLS": url(port)}, **user}

    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        run(*health_check, status=1, **as_in_image(silent.getsockname()[1]))
    with service(json.loads(final["ENTRYPOINT"]), **as_in_image(0)) as served:
        expect(os.stat(f"/proc/{served.pid}").st_uid != 0, "the service runs as root")
        expect_whole_service(served.port)
        run(*health_check, **as_in_image(served.port))

print("The Dockerfile's steps give a service that runs without root and passes its health check.")
