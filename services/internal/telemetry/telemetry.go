// Package telemetry sets up logs, traces and metrics.
package telemetry

import (
	"context"
	"errors"
	"net/http"
	"os"

	"github.com/prometheus/client_golang/prometheus/promhttp"
	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/exporters/otlp/otlptrace/otlptracehttp"
	"go.opentelemetry.io/otel/exporters/prometheus"
	"go.opentelemetry.io/otel/propagation"
	"go.opentelemetry.io/otel/sdk/metric"
	"go.opentelemetry.io/otel/sdk/resource"
	"go.opentelemetry.io/otel/sdk/trace"
)

// Start installs OpenTelemetry for the process; call it once. Traces are
// exported only if the standard OTEL_EXPORTER_OTLP variables say where to.
// stop sends what is still buffered.
func Start(ctx context.Context, program string) (stop func(context.Context) error, err error) {
	self, err := resource.New(ctx, resource.WithAttributes(attribute.String("service.name", program)), resource.WithFromEnv())
	if err != nil {
		return nil, err
	}
	options := []trace.TracerProviderOption{trace.WithResource(self)}
	if os.Getenv("OTEL_EXPORTER_OTLP_ENDPOINT") != "" || os.Getenv("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT") != "" {
		exporter, err := otlptracehttp.New(ctx)
		if err != nil {
			return nil, err
		}
		options = append(options, trace.WithBatcher(exporter))
	} else {
		// A trace that starts here still has an ID for the logs. Nobody would read its spans.
		options = append(options, trace.WithSampler(trace.ParentBased(trace.NeverSample())))
	}
	reader, err := prometheus.New(prometheus.WithoutScopeInfo())
	if err != nil {
		return nil, err
	}
	// Bodies are small and bounded, so their sizes are not worth two histograms a request.
	noSizes := metric.NewView(metric.Instrument{Name: "http.*.body.size"}, metric.Stream{Aggregation: metric.AggregationDrop{}})
	traces := trace.NewTracerProvider(options...)
	metrics := metric.NewMeterProvider(metric.WithResource(self), metric.WithReader(reader), metric.WithView(noSizes))
	otel.SetTracerProvider(traces)
	otel.SetMeterProvider(metrics)
	otel.SetTextMapPropagator(propagation.TraceContext{})
	return func(ctx context.Context) error { return errors.Join(traces.Shutdown(ctx), metrics.Shutdown(ctx)) }, nil
}

// Metrics serves the process's metrics in Prometheus's format.
func Metrics() http.Handler { return promhttp.Handler() }
