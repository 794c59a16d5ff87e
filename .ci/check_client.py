"""Generates a client from docs/openapi.json with Kiota, and calls the running service with it."""
import os

from harness import RESULT, ROOT, expect, http, run, run_csharp, scratch, service, url

OFFLINE = {**os.environ, "KIOTA_OFFLINE_ENABLED": "true", "KIOTA_CLI_TELEMETRY_OPTOUT": "true"}

with service() as served, scratch() as folder:
    run("dotnet", "tool", "install", "Microsoft.OpenApi.Kiota", "--version", "1.38.0", "--tool-path", folder / "tool",
        cwd=folder)
    run(folder / "tool/kiota", "generate", "--language", "CSharp", "--openapi", ROOT / "docs/openapi.json",
        "--output", folder / "client/Generated", "--namespace-name", "Generated", cwd=folder, env=OFFLINE)
    program = (ROOT / ".ci/GeneratedClient.cs").read_text("utf-8").replace("BASE_URL", url(served.port))
    bundle = '<PackageReference Include="Microsoft.Kiota.Bundle" Version="2.1.2" />'
    printed = run_csharp(folder / "client", program, bundle)
    methods = len(http.get(url(served.port, "/v1/methods")).json())

expected = [f"analysis {RESULT}", f"methods {methods}", f"batch {RESULT}", f"table {RESULT}", "left out 5",
            "compared 5", "scenarios 3", "refused 400 measurements[0].uncertainty"]
expect(printed.splitlines() == expected, printed)
print("The generated client works.")
