package storefront

import (
	"regexp"
	"strconv"
	"strings"

	catalogapi "github.com/inward-lint/inward/services/catalog/api"
	"github.com/inward-lint/inward/services/internal/money"
)

// itemForm is an item as it is typed, so that a refused form comes back unchanged.
type itemForm struct {
	Name, Price, Stock string
	Available          bool
	StockShown         string // what Stock held when the form was first shown
}

func formOf(item *catalogapi.Item) itemForm {
	stock := strconv.Itoa(item.Stock)
	return itemForm{Name: item.Name, Price: money.Cents(item.ValueCents).String(), Stock: stock, StockShown: stock, Available: item.Available}
}

func (v *visit) itemForm() itemForm {
	return itemForm{
		Name: v.field("name"), Price: v.field("price"), Stock: v.field("stock"),
		StockShown: v.field("stock_shown"), Available: v.field("available") != "",
	}
}

func (f itemForm) parse() (catalogapi.NewItem, error) {
	price, err := parsePrice(f.Price)
	if err != nil {
		return catalogapi.NewItem{}, err
	}
	stock, err := strconv.Atoi(strings.TrimSpace(f.Stock))
	if err != nil || stock < 0 {
		return catalogapi.NewItem{}, refuseField("stock", "write the stock as a whole number of units, such as 0 or 25")
	}
	return catalogapi.NewItem{Name: f.Name, ValueCents: int64(price), Available: &f.Available, Stock: &stock}, nil
}

// change leaves out a stock that was not edited: sending it would undo the
// reservations that were made while the form was open.
func (f itemForm) change() (catalogapi.ItemChange, error) {
	item, err := f.parse()
	change := catalogapi.ItemChange{Name: &item.Name, ValueCents: &item.ValueCents, Available: item.Available}
	if strings.TrimSpace(f.Stock) != f.StockShown {
		change.Stock = item.Stock
	}
	return change, err
}

var decimal = regexp.MustCompile(`^([0-9]*)(?:\.([0-9]{1,2}))?$`)

// parsePrice moves the decimal point in the text, so that nothing is ever rounded.
func parsePrice(text string) (money.Cents, error) {
	parts := decimal.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil || parts[0] == "" {
		return 0, refuseField("price", "write the price in digits, with a point and at most two decimals, such as 4.99")
	}
	cents, err := strconv.ParseInt(parts[1]+(parts[2] + "00")[:2], 10, 64)
	if err != nil || money.Cents(cents) > money.Max {
		return 0, refuseField("price", "a price may not be more than "+money.Max.String())
	}
	return money.Cents(cents), nil
}
