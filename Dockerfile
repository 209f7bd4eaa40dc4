FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY . .
RUN dotnet publish src/FleetReliability.App --configuration Release --output /app

FROM ubuntu:24.04
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates aspnetcore-runtime-10.0 && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
ENV PATH="/app:$PATH"
USER ubuntu
EXPOSE 8080
ENTRYPOINT ["fleet"]
CMD ["serve", "--urls", "http://*:8080"]
