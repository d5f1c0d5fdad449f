package main

import (
	"path"
	"strings"
)

// modulePrefix is the import path of the repository's root.
const modulePrefix = "github.com/inward-lint/inward/"

// service is the one to create. Templates see its exported names.
type service struct {
	Name string
}

// Title is the name as it starts a sentence.
func (s service) Title() string { return strings.ToUpper(s.Name[:1]) + s.Name[1:] }

func (s service) dir() string { return path.Join("services", s.Name) }

func (s service) module() string { return modulePrefix + s.dir() }
