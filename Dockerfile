# One service, on PostgreSQL and NATS:
#   docker build --build-arg SERVICE=orders --tag shop-orders .
ARG GO_IMAGE=golang:1.26.8

FROM ${GO_IMAGE} AS build
ARG SERVICE
WORKDIR /src
COPY services/ ./
RUN cd "${SERVICE:?name the service with --build-arg SERVICE=NAME}" && \
    CGO_ENABLED=0 GOWORK=off go build -trimpath -o /service "./cmd/$SERVICE"

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /service /service
USER 65534:65534
EXPOSE 8080
HEALTHCHECK --interval=5s --timeout=4s --start-period=30s CMD ["/service", "ready"]
ENTRYPOINT ["/service"]
