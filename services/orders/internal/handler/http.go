// Package handler turns requests and messages into calls of use cases.
package handler

import (
	"context"

	"github.com/inward-lint/inward/services/internal/web"
	"github.com/inward-lint/inward/services/orders/internal/adapter/mapper"
	"github.com/inward-lint/inward/services/orders/internal/handler/server"
	"github.com/inward-lint/inward/services/orders/internal/usecase"
)

// HTTP serves the operations of api/openapi.yaml.
type HTTP struct {
	Customer, Admin UseCases
	Ship            usecase.AdminShipOrder
}

// UseCases is those that come in a form for customers and one for administrators.
type UseCases struct {
	Create              func(context.Context, usecase.CreateOrderInput) (usecase.Order, error)
	List                func(context.Context, usecase.ListOrdersInput) (usecase.OrderPage, error)
	Get, Place, Cancel  func(context.Context, usecase.OrderInput) (usecase.Order, error)
	AddItem, RemoveItem func(context.Context, usecase.ItemInput) (usecase.Order, error)
}

// Mount registers the operations.
func (h HTTP) Mount(router *web.API) {
	strict := server.NewStrictHandlerWithOptions(h, nil, server.StrictHTTPServerOptions{
		RequestErrorHandlerFunc: router.Reject, ResponseErrorHandlerFunc: router.Fail,
	})
	server.HandlerWithOptions(strict, server.StdHTTPServerOptions{BaseRouter: router, ErrorHandlerFunc: router.Reject})
}

// caller returns who is asking, and which form of the use cases is theirs.
func (h HTTP) caller(ctx context.Context) (usecase.Actor, UseCases) {
	actor := usecase.Actor(web.CallerOf(ctx))
	if actor.Admin {
		return actor, h.Admin
	}
	return actor, h.Customer
}

func theOrder(order usecase.Order) server.TheOrderJSONResponse {
	return server.TheOrderJSONResponse(mapper.Order(order))
}

// ListOrders serves GET /api/orders.
func (h HTTP) ListOrders(ctx context.Context, r server.ListOrdersRequestObject) (server.ListOrdersResponseObject, error) {
	page, err := web.ParsePage(r.Params.Cursor, r.Params.Limit)
	if err != nil {
		return nil, err
	}
	actor, use := h.caller(ctx)
	in := mapper.Filter(r.Params)
	in.Actor, in.Before, in.Limit = actor, page.From, page.Limit
	found, err := use.List(ctx, in)
	return server.ListOrders200JSONResponse{Orders: mapper.Orders(found.Orders), NextCursor: web.Cursor(found.Next)}, err
}

// CreateOrder serves POST /api/orders.
func (h HTTP) CreateOrder(ctx context.Context, r server.CreateOrderRequestObject) (server.CreateOrderResponseObject, error) {
	actor, use := h.caller(ctx)
	order, err := use.Create(ctx, mapper.NewOrder(actor, r.Body))
	return server.CreateOrder201JSONResponse{TheOrderJSONResponse: theOrder(order)}, err
}

// GetOrder serves GET /api/orders/{id}.
func (h HTTP) GetOrder(ctx context.Context, r server.GetOrderRequestObject) (server.GetOrderResponseObject, error) {
	actor, use := h.caller(ctx)
	order, err := use.Get(ctx, usecase.OrderInput{Actor: actor, OrderID: r.ID})
	return server.GetOrder200JSONResponse{TheOrderJSONResponse: theOrder(order)}, err
}

// AddItem serves POST /api/orders/{id}/items.
func (h HTTP) AddItem(ctx context.Context, r server.AddItemRequestObject) (server.AddItemResponseObject, error) {
	actor, use := h.caller(ctx)
	order, err := use.AddItem(ctx, usecase.ItemInput{Actor: actor, OrderID: r.ID, ItemID: r.Body.ItemID})
	return server.AddItem200JSONResponse{TheOrderJSONResponse: theOrder(order)}, err
}

// RemoveItem serves DELETE /api/orders/{id}/items/{item_id}.
func (h HTTP) RemoveItem(ctx context.Context, r server.RemoveItemRequestObject) (server.RemoveItemResponseObject, error) {
	actor, use := h.caller(ctx)
	order, err := use.RemoveItem(ctx, usecase.ItemInput{Actor: actor, OrderID: r.ID, ItemID: r.ItemID})
	return server.RemoveItem200JSONResponse{TheOrderJSONResponse: theOrder(order)}, err
}

// PlaceOrder serves POST /api/orders/{id}/place.
func (h HTTP) PlaceOrder(ctx context.Context, r server.PlaceOrderRequestObject) (server.PlaceOrderResponseObject, error) {
	actor, use := h.caller(ctx)
	order, err := use.Place(ctx, usecase.OrderInput{Actor: actor, OrderID: r.ID})
	return server.PlaceOrder200JSONResponse{TheOrderJSONResponse: theOrder(order)}, err
}

// CancelOrder serves POST /api/orders/{id}/cancel.
func (h HTTP) CancelOrder(ctx context.Context, r server.CancelOrderRequestObject) (server.CancelOrderResponseObject, error) {
	actor, use := h.caller(ctx)
	order, err := use.Cancel(ctx, usecase.OrderInput{Actor: actor, OrderID: r.ID})
	return server.CancelOrder200JSONResponse{TheOrderJSONResponse: theOrder(order)}, err
}

// ShipOrder serves POST /api/orders/{id}/ship.
func (h HTTP) ShipOrder(ctx context.Context, r server.ShipOrderRequestObject) (server.ShipOrderResponseObject, error) {
	actor, _ := h.caller(ctx)
	order, err := h.Ship.Execute(ctx, usecase.OrderInput{Actor: actor, OrderID: r.ID})
	return server.ShipOrder200JSONResponse{TheOrderJSONResponse: theOrder(order)}, err
}
