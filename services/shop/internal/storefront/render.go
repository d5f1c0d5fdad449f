package storefront

import (
	"bytes"
	"crypto/rand"
	"embed"
	"html/template"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"

	accountsapi "github.com/inward-lint/inward/services/accounts/api"
	"github.com/inward-lint/inward/services/internal/money"
)

//go:embed templates
var templateFiles embed.FS

// templates has each file of templates/pages by name, joined with the layout and the parts.
var templates = parseTemplates()

func parseTemplates() map[string]*template.Template {
	shared := template.Must(template.New("layout.html").Funcs(template.FuncMap{
		"money":    func(cents int64) string { return money.Cents(cents).String() },
		"once":     rand.Text,
		"static":   staticAddress,
		"sentence": sentence,
		"initial":  initial,
		"tint":     func(id int64) int64 { return id % 6 },
	}).ParseFS(templateFiles, "templates/*.html"))
	names, _ := fs.Glob(templateFiles, "templates/pages/*.html") // only a bad pattern fails
	pages := map[string]*template.Template{}
	for _, name := range names {
		pages[strings.TrimSuffix(path.Base(name), ".html")] = template.Must(template.Must(shared.Clone()).ParseFS(templateFiles, name))
	}
	return pages
}

// view is what the layout shows around a page's own data.
type view[T any] struct {
	Title      string
	Path, Here string // without and with the query
	User       *accountsapi.User
	Refusal    *problem
	Page       T
}

func newView[T any](v *visit, title string, data T) view[T] {
	return view[T]{Title: title, Path: v.r.URL.Path, Here: v.here(), User: v.user, Refusal: v.refusal, Page: data}
}

// Invalid reports whether the refusal is about a field.
func (v view[T]) Invalid(field string) bool { return v.Refusal != nil && v.Refusal.Field == field }

// write sends nothing if it fails.
func (v view[T]) write(w http.ResponseWriter, status int, name string) error {
	var html bytes.Buffer
	if err := templates[name].Execute(&html, v); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = html.WriteTo(w) // if this fails, the visitor has gone
	return nil
}

func render[T any](v *visit, name, title string, data T) error {
	status := http.StatusOK
	if v.refusal != nil {
		status = v.refusal.Status
	}
	return newView(v, title, data).write(v.w, status, name)
}

// sentence gives an error's text a capital and a full stop.
func sentence(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:] + "."
}

// initial stands in for an item's picture.
func initial(name string) string {
	for _, r := range name {
		if unicode.In(r, unicode.Letter, unicode.Number, unicode.So) {
			return string(unicode.ToUpper(r))
		}
	}
	return "·"
}
