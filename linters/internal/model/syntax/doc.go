// Package syntax reads one Go file, only as deeply as a question needs. Parsing costs many times as
// much as the rest, so callers parse only when a shallower answer leaves a doubt.
//
//   - [ReadHeader] gives the package clause and the imports.
//   - [Skim] says which imported symbols and tag keys the file may hold, and [ReadWords] which
//     other names. Neither ever misses one.
//   - [ReadOutline] cuts the file into its declarations, and gives their names.
//   - [Part.Qualified] and [Head.MayMention] say what one declaration mentions, as far as its text shows.
//   - [Part.Summary] parses one declaration and resolves its local scopes.
//
// Only an outline keeps a reference to the source, so other callers may reuse their buffers.
package syntax

import (
	"bytes"
	"go/token"
)

// Pos is a line and a byte column, both from 1. //line directives do not move it.
type Pos struct{ Line, Column int32 }

// after returns the place behind a text that starts here.
func (p Pos) after(text []byte) Pos {
	if lines := bytes.Count(text, []byte("\n")); lines > 0 {
		return Pos{p.Line + int32(lines), int32(len(text) - bytes.LastIndexByte(text, '\n'))}
	}
	return Pos{p.Line, p.Column + int32(len(text))}
}

// Error is a reason why a file's imports cannot be read.
type Error struct {
	Pos
	Message string
}

func (e *Error) Error() string { return e.Message }

func posIn(file *token.File, pos token.Pos) Pos {
	p := file.PositionFor(pos, false)
	return Pos{int32(p.Line), int32(p.Column)}
}
