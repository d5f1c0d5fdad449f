// Package handler turns requests into calls of use cases.
package handler

import (
	"context"

	"github.com/inward-lint/inward/services/accounts/internal/adapter/mapper"
	"github.com/inward-lint/inward/services/accounts/internal/handler/server"
	"github.com/inward-lint/inward/services/accounts/internal/usecase"
	"github.com/inward-lint/inward/services/internal/web"
)

// HTTP serves the operations of api/openapi.yaml.
type HTTP struct {
	RegisterUser usecase.Register
	GetUser      usecase.GetUser
	StartSession usecase.SignIn
}

// Mount registers the operations.
func (h HTTP) Mount(router *web.API) {
	strict := server.NewStrictHandlerWithOptions(h, nil, server.StrictHTTPServerOptions{
		RequestErrorHandlerFunc: router.Reject, ResponseErrorHandlerFunc: router.Fail,
	})
	server.HandlerWithOptions(strict, server.StdHTTPServerOptions{BaseRouter: router, ErrorHandlerFunc: router.Reject})
}

// Register serves POST /api/users.
func (h HTTP) Register(ctx context.Context, r server.RegisterRequestObject) (server.RegisterResponseObject, error) {
	user, err := h.RegisterUser.Execute(ctx, usecase.RegisterInput{Email: r.Body.Email, Password: r.Body.Password, Name: r.Body.Name})
	return server.Register201JSONResponse(mapper.User(user)), err
}

// GetMe serves GET /api/users/me.
func (h HTTP) GetMe(ctx context.Context, _ server.GetMeRequestObject) (server.GetMeResponseObject, error) {
	user, err := h.GetUser.Execute(ctx, web.CallerOf(ctx).UserID)
	return server.GetMe200JSONResponse(mapper.User(user)), err
}

// SignIn serves POST /api/sessions.
func (h HTTP) SignIn(ctx context.Context, r server.SignInRequestObject) (server.SignInResponseObject, error) {
	session, err := h.StartSession.Execute(ctx, usecase.SignInInput{Email: r.Body.Email, Password: r.Body.Password})
	return server.SignIn201JSONResponse(mapper.Session(session)), err
}
