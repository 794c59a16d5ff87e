"""Generates a client from docs/openapi.json with Kiota, and calls the running service with it."""
import os

from harness import RESULT, ROOT, expect, free_port, run, run_csharp, scratch, service, url

port = free_port()

with service(port), scratch() as folder:
    run("dotnet", "tool", "install", "Microsoft.OpenApi.Kiota", "--version", "1.38.0", "--tool-path", folder / "tool", cwd=folder)
    run(folder / "tool/kiota", "generate", "--language", "CSharp", "--openapi", ROOT / "docs/openapi.json", "--output", folder / "client/Generated",
        "--namespace-name", "Generated", cwd=folder, env={**os.environ, "KIOTA_OFFLINE_ENABLED": "true", "KIOTA_CLI_TELEMETRY_OPTOUT": "true"})
    program = (ROOT / ".ci/GeneratedClient.cs").read_text("utf-8").replace("BASE_URL", url(port))
    printed = run_csharp(folder / "client", program, '<PackageReference Include="Microsoft.Kiota.Bundle" Version="2.1.2" />')

expected = [f"analysis {RESULT}", "methods 26", f"batch {RESULT}", f"table {RESULT}", "left out 5", "compared 5", "scenarios 3", "refused 400 measurements[0].uncertainty"]
expect(printed.splitlines() == expected, printed)
print("The generated client works.")
