"""What the checks share: scratch folders outside the checkout, and servers on loopback."""
import contextlib
import os
import re
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import requests

ROOT = Path(__file__).resolve().parent.parent
SERVICE = ["dotnet", ROOT / "src/CommonMean.Api/bin/Debug/net10.0/CommonMean.Api.dll"]
OORT_A = {"measurements": [{"value": x, "uncertainty": s} for x, s in [(15.0, 0.8), (14.4, 1.2), (11.3, 1.1), (14.8, 0.8), (14.5, 1.5)]]}
RESULT = "14.21 ± 0.79"
LOCAL_ENV = {**os.environ, "LC_ALL": "C.UTF-8", "no_proxy": "127.0.0.1"}

http = requests.Session()
http.trust_env = False


def expect(condition, message):
    if not condition:
        raise SystemExit(f"FAILED: {message}")


def run(*command, **options):
    """Returns what the command prints, and fails with that if the command does."""
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=900, **options)
    expect(done.returncode == 0, f"{' '.join(map(str, command))}\n{done.stdout}")
    return done.stdout


@contextlib.contextmanager
def scratch():
    with tempfile.TemporaryDirectory(prefix="commonmean-check-") as folder:
        Path(folder).chmod(0o755)
        yield Path(folder)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def serving(command, port, **options):
    """Runs a server until the block ends. The block starts once its /health answers."""
    process = subprocess.Popen(command, **{"stdout": subprocess.DEVNULL, **options})
    try:
        deadline = time.monotonic() + 60
        while not is_healthy(port):
            expect(process.poll() is None and time.monotonic() < deadline, f"{command} did not start")
            time.sleep(0.2)
        yield process
    finally:
        process.terminate()
        process.wait()


def service(port, command=SERVICE, **options):
    return serving([*command, "--urls", url(port)], port, **options)


def url(port, path=""):
    return f"http://127.0.0.1:{port}{path}"


def is_healthy(port):
    try:
        return http.get(url(port, "/health"), timeout=5).ok
    except requests.RequestException:
        return False


def expect_whole_service(port):
    """The main job, the page and Swagger UI."""
    expect(RESULT in http.post(url(port, "/v1/common-mean"), json=OORT_A).text, "Oort A gave another result")
    for path, text in [("/", "page/app.js"), ("/page/app.js", "common-mean"), ("/swagger", "swagger-ui"), ("/swagger/v1/swagger.json", "The headline estimate")]:
        expect(text in http.get(url(port, path)).text, f"{path} lacks {text}")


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
