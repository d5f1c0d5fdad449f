package storefront

const pageSize = 12

// paging is the links under a list. Each is empty where there is no such page.
type paging struct{ First, Next string }

func (v *visit) cursor() *string {
	if cursor := v.query("cursor"); cursor != "" {
		return &cursor
	}
	return nil
}

func (v *visit) paging(next *string) paging {
	var links paging
	if v.cursor() != nil {
		links.First = v.hereWith("cursor", "")
	}
	if next != nil {
		links.Next = v.hereWith("cursor", *next)
	}
	return links
}
