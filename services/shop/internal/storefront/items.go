package storefront

import (
	"fmt"
	"strconv"

	catalogapi "github.com/inward-lint/inward/services/catalog/api"
)

type itemsPage struct {
	itemList
	Saved *catalogapi.Item
}

func (s *site) showItems(v *visit) (err error) {
	var data itemsPage
	if id, notSaved := strconv.ParseInt(v.query("saved"), 10, 64); notSaved == nil {
		if data.Saved, err = s.getItem(v, id); err != nil {
			return err
		}
		v.r.URL.RawQuery = "" // so that the paging links do not repeat the notice
	}
	if data.itemList, err = s.listItems(v); err != nil {
		return err
	}
	return render(v, "items", "Items", data)
}

func savedAddress(id int64) string { return fmt.Sprint("/admin/items?saved=", id) }

func (s *site) getItem(v *visit, id int64) (*catalogapi.Item, error) {
	found, err := s.catalog.GetItemWithResponse(v.ctx(), id)
	if err != nil {
		return nil, err
	}
	return found.JSON200, nil
}

func showNewItem(v *visit) error {
	form := itemForm{Available: true}
	if v.refusal != nil {
		form = v.itemForm()
	}
	return render(v, "item", "New item", form)
}

func (s *site) showItem(v *visit) error {
	id, err := v.id()
	if err != nil {
		return err
	}
	item, err := s.getItem(v, id)
	if err != nil {
		return err
	}
	form := formOf(item)
	if v.refusal != nil {
		form = v.itemForm()
	}
	return render(v, "item", "Edit "+item.Name, form)
}

func (s *site) createItem(v *visit) (string, error) {
	item, err := v.itemForm().parse()
	if err != nil {
		return "", err
	}
	created, err := s.catalog.CreateItemWithResponse(v.ctx(), &catalogapi.CreateItemParams{IdempotencyKey: v.key("create")}, item, v.authorize)
	if err != nil {
		return "", err
	}
	return savedAddress(created.JSON201.ID), nil
}

func (s *site) updateItem(v *visit) (string, error) {
	id, err := v.id()
	if err != nil {
		return "", err
	}
	change, err := v.itemForm().change()
	if err != nil {
		return "", err
	}
	_, err = s.catalog.UpdateItemWithResponse(v.ctx(), id, &catalogapi.UpdateItemParams{IdempotencyKey: v.key("update")}, change, v.authorize)
	return savedAddress(id), err
}
