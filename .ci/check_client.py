"""Generates clients from docs/openapi.json with Kiota and NSwag, and calls the running service with them."""
import json
import os

from harness import RESULT, ROOT, expect, http, run, run_csharp, scratch, service, url

DOCUMENT = ROOT / "docs/openapi.json"
OFFLINE = {**os.environ, "KIOTA_OFFLINE_ENABLED": "true", "KIOTA_CLI_TELEMETRY_OPTOUT": "true"}


def install(package, version, folder):
    run("dotnet", "tool", "install", package, "--version", version, "--tool-path", folder / "tool", cwd=folder)


def lines_of(source, package, version, folder, port):
    """Builds a program beside its generated client, and runs it."""
    program = (ROOT / ".ci" / source).read_text("utf-8").replace("BASE_URL", url(port))
    return run_csharp(folder, program, f'<PackageReference Include="{package}" Version="{version}" />').splitlines()


def check_kiota(folder, port):
    install("Microsoft.OpenApi.Kiota", "1.38.0", folder)
    run(folder / "tool/kiota", "generate", "--language", "CSharp", "--openapi", DOCUMENT,
        "--output", folder / "kiota/Generated", "--namespace-name", "Generated", cwd=folder, env=OFFLINE)
    printed = lines_of("GeneratedClient.cs", "Microsoft.Kiota.Bundle", "2.1.2", folder / "kiota", port)

    methods = len(http.get(url(port, "/v1/methods")).json())
    expected = [f"analysis {RESULT}", f"methods {methods}", f"batch {RESULT}", f"table {RESULT}", "left out 5",
                "compared 5", "scenarios 3", "refused 400 measurements[0].uncertainty"]
    expect(printed == expected, printed)
    print("Kiota's client works.")


def check_nswag(folder, port):
    install("NSwag.ConsoleCore", "14.8.0", folder)
    run(folder / "tool/nswag", "openapi2csclient", f"/input:{DOCUMENT}", f"/output:{folder}/nswag/Client.cs",
        "/namespace:Generated", "/classname:Client", "/OperationGenerationMode:SingleClientFromOperationId", cwd=folder)
    printed = lines_of("NSwagClient.cs", "Newtonsoft.Json", "13.0.3", folder / "nswag", port)

    # For 1, 2 and 3 with u = 1, both σ1² and σ2² are 1/3.
    forms = ["2.00 ± 0.82"] * 7
    paths = json.loads(DOCUMENT.read_text("utf-8"))["paths"]
    ids = [operation["operationId"] for path in paths.values() for operation in path.values()]
    expect(sorted(printed) == sorted(forms + [f"{name[0].upper()}{name[1:]}Async" for name in ids]), printed)
    print("NSwag's client sends every form of uncertainty, and calls every route.")


with service() as served, scratch() as work:
    check_kiota(work, served.port)
    check_nswag(work, served.port)
