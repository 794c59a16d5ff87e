"""Packs the library and the tool, installs both outside the checkout, and runs the main job with each."""
import json
import zipfile

from harness import (OORT_A, RESULT, ROOT, code_blocks, expect, expect_notices, expect_whole_service, run, run_csharp,
                     scratch, service)

with scratch() as folder:
    feed = folder / "feed"
    run("dotnet", "pack", ROOT, "--output", feed)
    [library] = feed.glob("CommonMean.[0-9]*.nupkg")
    version = library.stem.removeprefix("CommonMean.")
    expect("lib/net10.0/CommonMean.xml" in zipfile.ZipFile(library).namelist(), "the library has no XML docs")

    # A package folder of its own, so that no earlier build of this version is picked up.
    [example] = [code for language, code in code_blocks("docs/library.md") if language == "csharp"]
    printed = run_csharp(
        folder / "consumer", example, f'<PackageReference Include="CommonMean" Version="{version}" />',
        f"<RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>"
        f"<RestorePackagesPath>{folder}/packages</RestorePackagesPath>")
    expect(RESULT in printed, printed)
    print("The library's package runs the example of docs/library.md.")

    run("dotnet", "tool", "install", "CommonMean.Api", "--tool-path", folder / "tool", "--source", feed, cwd=folder)
    tool = folder / "tool/commonmean"
    [program] = (folder / "tool").rglob("CommonMean.Api.dll")
    expect_notices(program.parent)
    with service([tool], cwd="/") as served:
        expect_whole_service(served.port)
    print("The tool serves the API, the page and Swagger UI from another folder.")

    printed = run(tool, "analyze", ROOT / "docs/cs137.csv", "--report", "report.html", cwd=folder)
    expect("10988 ± 11" in printed and "10988 ± 11" in (folder / "report.html").read_text("utf-8"), printed)
    expect(RESULT in run(tool, "analyze", "-", "--format", "json", input=json.dumps(OORT_A)), "Oort A from a pipe")
    expect("--coverage-factor 2" in run(tool, "analyze", "-", input="x,U\n5,2\n6,2\n", status=2), "no flag to paste")
    expect("divided" in run(tool, "analyze", "--help"), "the help has no descriptions")
    print("The tool's command line analyses, reports, refuses and helps.")
