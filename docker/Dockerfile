# From the repository's root: docker build -f docker/Dockerfile -t commonmean .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source

# The project files come first, so that the restored packages stay cached while the code changes.
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY src/Directory.Build.props src/
COPY src/CommonMean/CommonMean.csproj src/CommonMean/
COPY src/CommonMean.Tables/CommonMean.Tables.csproj src/CommonMean.Tables/
COPY src/CommonMean.Application/CommonMean.Application.csproj src/CommonMean.Application/
COPY src/CommonMean.Reports/CommonMean.Reports.csproj src/CommonMean.Reports/
COPY src/CommonMean.Api/CommonMean.Api.csproj src/CommonMean.Api/
RUN dotnet restore src/CommonMean.Api --use-current-runtime -p:PublishReadyToRun=true
COPY THIRD-PARTY-NOTICES.md ./
COPY src/ src/
RUN dotnet publish src/CommonMean.Api --no-restore --use-current-runtime --configuration Release --output published -p:UseAppHost=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /source/published ./
ENV ASPNETCORE_HTTP_PORTS=8080
EXPOSE 8080

# The base image's user "app", by number so that Kubernetes can tell that it is not root.
USER 1654

# The base image has neither curl nor wget, so the service probes itself.
HEALTHCHECK --interval=30s --timeout=5s --start-period=15s CMD ["dotnet", "CommonMean.Api.dll", "--health-check"]
ENTRYPOINT ["dotnet", "CommonMean.Api.dll"]
