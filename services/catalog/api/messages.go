package api

// The subjects of the catalog's messages. Each is delivered at least once and
// in no particular order, as JSON with a Message-Id header.
const (
	SubjectReserveStock  = "shop.catalog.stock.reserve"
	SubjectReleaseStock  = "shop.catalog.stock.release"
	SubjectStockReserved = "shop.catalog.stock.reserved"
	SubjectStockRefused  = "shop.catalog.stock.refused"
)

// ReserveStock asks for all of the lines or none. It is answered by
// StockReserved or StockRefused, unless a ReleaseStock has overtaken it.
type ReserveStock struct {
	OrderID int64       `json:"order_id"`
	Lines   []StockLine `json:"lines"`
}

// StockLine is some units of one item.
type StockLine struct {
	ItemID int64 `json:"item_id"`
	Units  int   `json:"units"`
}

// ReleaseStock gives back what an order holds, or would have held. It has no answer.
type ReleaseStock struct {
	OrderID int64 `json:"order_id"`
}

// StockReserved says that every line of the order has been set aside.
type StockReserved struct {
	OrderID int64 `json:"order_id"`
}

// StockRefused says that nothing has been set aside, in words for the customer.
type StockRefused struct {
	OrderID int64  `json:"order_id"`
	Reason  string `json:"reason"`
}
