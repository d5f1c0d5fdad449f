package storefront

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
)

// strictClient turns every answer but a success in JSON into an error, so that
// the callers of a generated client have one thing to check.
type strictClient struct{ client *http.Client }

func (c strictClient) Do(r *http.Request) (*http.Response, error) {
	response, err := c.client.Do(r)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errUnavailable, err)
	}
	status := response.StatusCode
	if status < http.StatusMultipleChoices && strings.HasPrefix(response.Header.Get("Content-Type"), "application/json") {
		return response, nil
	}
	defer func() { _ = response.Body.Close() }()
	var body struct {
		Detail string `json:"detail"`
	}
	_ = json.NewDecoder(response.Body).Decode(&body) // a proxy's answer has no detail

	switch {
	case status >= http.StatusBadRequest && status < http.StatusInternalServerError:
		return nil, refuse(status, cmp.Or(body.Detail, response.Status))
	case status >= http.StatusBadGateway && status <= http.StatusGatewayTimeout:
		return nil, fmt.Errorf("%w: %s answered %s: %s", errUnavailable, r.URL.Path, response.Status, body.Detail)
	}
	return nil, fmt.Errorf("%s answered %s", r.URL.Path, response.Status)
}
