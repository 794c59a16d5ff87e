"""Packs the library and the tool, installs both outside the checkout, and runs the main job with each."""
import zipfile

from harness import RESULT, ROOT, code_blocks, expect, expect_whole_service, free_port, run, run_csharp, scratch, service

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
        f"<RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources><RestorePackagesPath>{folder}/packages</RestorePackagesPath>")
    expect(RESULT in printed, printed)
    print("The library's package runs the example of docs/library.md.")

    run("dotnet", "tool", "install", "CommonMean.Api", "--tool-path", folder / "tool", "--source", feed, cwd=folder)
    port = free_port()
    with service(port, [folder / "tool/commonmean"], cwd="/"):
        expect_whole_service(port)
    print("The tool serves the API, the page and Swagger UI from another folder.")
