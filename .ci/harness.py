"""What the checks share: scratch folders outside the checkout, and servers on loopback."""
import contextlib
import fnmatch
import json
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

import requests

ROOT = Path(__file__).resolve().parent.parent
SERVICE = ["dotnet", ROOT / "src/CommonMean.Api/bin/Debug/net10.0/CommonMean.Api.dll"]
OORT_A = {"measurements": [
    {"value": x, "uncertainty": s} for x, s in [(15.0, 0.8), (14.4, 1.2), (11.3, 1.1), (14.8, 0.8), (14.5, 1.5)]]}
RESULT = "14.21 ± 0.79"
LOCAL_ENV = {**os.environ, "LC_ALL": "C.UTF-8", "no_proxy": "127.0.0.1"}

http = requests.Session()
http.trust_env = False


def expect(condition, message):
    if not condition:
        raise SystemExit(f"FAILED: {message}")


def run(*command, status=0, **options):
    """Returns what the command prints, and fails with that if its exit status is another."""
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=900, **options)
    expect(done.returncode == status, f"{' '.join(map(str, command))}\n{done.stdout}")
    return done.stdout


@contextlib.contextmanager
def scratch():
    with tempfile.TemporaryDirectory(prefix="commonmean-check-") as folder:
        Path(folder).chmod(0o755)
        yield Path(folder)


@contextlib.contextmanager
def running(command, **options):
    process = subprocess.Popen(command, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def service(command=SERVICE, **options):
    """Runs the service until the block ends. It chooses its own port. The process has it as port, beside its log."""
    with scratch() as folder, (folder / "log").open("w") as log:
        with running([*command, "--urls", url(0)], stdout=log, **options) as process:
            process.log = folder / "log"
            deadline = time.monotonic() + 60
            while not (listening := re.search(r"http://127\.0\.0\.1:([1-9]\d*)\s", process.log.read_text())):
                expect(process.poll() is None and time.monotonic() < deadline, f"{command} did not start")
                time.sleep(0.1)
            process.port = int(listening[1])
            yield process


def url(port, path=""):
    return f"http://127.0.0.1:{port}{path}"


def expect_whole_service(port):
    """The main job, the page and Swagger UI."""
    expect(RESULT in http.post(url(port, "/v1/common-mean"), json=OORT_A).text, "Oort A gave another result")
    parts = [("/", "page/app.js"), ("/page/work/fields.js", "export"), ("/swagger", "swagger-ui"),
             ("/swagger/v1/swagger.json", "The headline estimate")]
    for path, text in parts:
        expect(text in http.get(url(port, path)).text, f"{path} lacks {text}")


def expect_notices(folder):
    """Every package that the program in this folder is built from must be in the notices beside it."""
    named = re.findall(r"^\| `(.+?)` \|", (folder / "THIRD-PARTY-NOTICES.md").read_text("utf-8"), re.M)
    libraries = json.loads((folder / "CommonMean.Api.deps.json").read_text())["libraries"]
    packages = [name.partition("/")[0] for name, library in libraries.items() if library["type"] == "package"]
    missing = [name for name in packages if not any(fnmatch.fnmatch(name, pattern) for pattern in named)]
    expect(packages and not missing, f"THIRD-PARTY-NOTICES.md lacks {missing}")


def code_blocks(page):
    """A Markdown page's fenced blocks, as (language, code)."""
    return re.findall(r"^```(\w+)\n(.*?)^```$", (ROOT / page).read_text("utf-8"), re.M | re.S)


def run_csharp(folder, code, items="", properties=""):
    """Builds and runs a console program, and returns what it prints."""
    folder.mkdir(exist_ok=True)
    (folder / "Program.cs").write_text(code, "utf-8")
    (folder / "app.csproj").write_text(f"""<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup>
        <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>
        <Nullable>enable</Nullable><InvariantGlobalization>true</InvariantGlobalization>{properties}
      </PropertyGroup>
      <ItemGroup>{items}</ItemGroup>
    </Project>""")
    run("dotnet", "build", folder, "--output", folder / "out")
    return run("dotnet", folder / "out/app.dll", cwd=folder.parent, env=LOCAL_ENV)
