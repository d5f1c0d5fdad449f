package syntax

import (
	"bytes"
	"math/bits"
	"slices"
	"sync"
)

// Sketch is an upper bound on what the body of a file holds. It knows nothing of scopes.
type Sketch struct {
	Mentions []Mention // each once
	TagKeys  []string  // of every string that reads as a struct tag, each once
	Prints   bool      // print or println may be called
	Opaque   bool      // something is written so oddly that the fields above may miss it

	// LateImport is set when a line starts with import. [CheckNoLateImport] can say more.
	LateImport bool
}

// Mention is an exported name selected from something that has the assumed name of an import.
type Mention struct {
	Symbol string
	Import int32 // an index into the header's imports

	MayBeEmbedded bool // somewhere, what follows it does not rule out a field with no name or the type of a declaration
}

// Skim sketches a file in one pass that stops only at literals, comments and dots.
func Skim(src []byte, header Header) *Sketch {
	s := skimmers.Get().(*skimmer)
	defer skimmers.Put(s)
	s.reset(src, header)
	for at := header.body; at < len(src); {
		at = s.block(at)
	}
	sketch := s.sketch
	sketch.Prints, sketch.LateImport = findPrintAndImport(src[header.body:])
	sketch.Mentions = slices.Clone(s.mentions)
	s.src = nil
	return &sketch
}

type skimmer struct {
	src      []byte
	names    []string    // the assumed name of each import
	endings  [256]uint32 // for each last byte of a name, a bit for each byte before it
	sketch   Sketch
	mentions []Mention
	seen     map[string]*seenText // outlives a file, so that a common mention is allocated once
	file     int                  // counts the files that this skimmer has read
}

type seenText struct {
	symbol string
	file   int
	index  int // among the mentions of that file
}

const maxSeen = 1 << 16

var skimmers = sync.Pool{New: func() any { return &skimmer{seen: map[string]*seenText{}} }}

const anyByte = ^uint32(0)

// oddEndings are the spaces and comments that may part a name from its dot.
var oddEndings = [256]uint32{' ': anyByte, '\t': anyByte, '\r': anyByte, '/': anyByte}

func (s *skimmer) reset(src []byte, header Header) {
	s.src, s.sketch, s.mentions, s.names = src, Sketch{}, s.mentions[:0], s.names[:0]
	s.file++
	if len(s.seen) > maxSeen {
		clear(s.seen)
	}
	s.endings = oddEndings
	for _, imp := range header.Imports {
		name := imp.AssumedName()
		switch s.names = append(s.names, name); len(name) {
		case 0:
		case 1:
			s.endings[name[0]] = anyByte
		default:
			s.endings[name[len(name)-1]] |= 1 << (name[len(name)-2] % 32)
		}
	}
}

var skimStops = newByteSet("." + interrupters)

// block handles the dots in the block at an offset, up to a literal or comment. It returns where to go on.
func (s *skimmer) block(at int) int {
	for found := skimStops.in(s.src, at); found != 0; found &= found - 1 {
		stop := at + bits.TrailingZeros64(found)
		if s.src[stop] != '.' {
			end := interruptionEnd(s.src, stop)
			s.literal(s.src[stop:end])
			return end
		}
		if s.mayEndName(stop) {
			s.selector(stop)
		}
	}
	return at + blockSize
}

// mayEndName says, from the two bytes before a dot, whether the name of an import may stand there.
// That is cheaper than finding where the word starts.
func (s *skimmer) mayEndName(dot int) bool {
	return s.endings[s.src[dot-1]]&(1<<(s.src[dot-2]%32)) != 0
}

// wordBefore returns the bounds of the word that ends at an offset, or some spaces before it.
func (s *skimmer) wordBefore(at int) (start, end int) {
	for end = at; end > 0 && isSpace(s.src[end-1]); {
		end--
	}
	if end >= 2 && s.src[end-1] == '/' && s.src[end-2] == '*' {
		s.sketch.Opaque = true // A comment cannot be read backwards.
	}
	return wordStart(s.src, end), end
}

// The words print and import have these letters three bytes apart, and few others do.
var letterP, letterNOrT = newByteSet("p"), newByteSet("nt")

// findPrintAndImport looks for both words in one pass.
func findPrintAndImport(src []byte) (prints, lateImport bool) {
	for at := 0; at+3 < len(src); at += blockSize {
		for found := letterP.in(src, at) & letterNOrT.in(src, at+3); found != 0; found &= found - 1 {
			p := at + bits.TrailingZeros64(found)
			prints = prints || mayPrintAt(src, p)
			lateImport = lateImport || p >= len("\nim") && bytes.HasPrefix(src[p-len("\nim"):], []byte("\nimport"))
		}
	}
	return prints, lateImport
}

// mayPrintAt looks for print or println before a parenthesis or a comment, as in (println)(x).
func mayPrintAt(src []byte, start int) bool {
	if start > 0 && wordBytes[src[start-1]] {
		return false
	}
	end := wordEnd(src, start)
	if word := src[start:end]; string(word) != "print" && string(word) != "println" {
		return false
	}
	rest := bytes.TrimLeft(src[end:], " \t\r")
	return len(rest) > 0 && (rest[0] == '(' || rest[0] == ')' || rest[0] == '/')
}

func (s *skimmer) selector(dot int) {
	if dot+1 < len(s.src) && 'a' <= s.src[dot+1] && s.src[dot+1] <= 'z' {
		return // It is not exported.
	}
	start, end := s.wordBefore(dot)
	qualifier := s.src[start:end]
	for i, name := range s.names {
		if string(qualifier) != name {
			continue
		}
		text := s.src[start:wordEnd(s.src, dot+1)]
		if end != dot || start+len(text) == dot+1 {
			s.sketch.Opaque = true // gofmt puts no space around the dot.
			return
		}
		seen := s.seen[string(text)]
		if seen == nil {
			key := string(text)
			seen = &seenText{symbol: key[len(name)+1:]}
			s.seen[key] = seen
		}
		if seen.file != s.file {
			seen.file, seen.index = s.file, len(s.mentions)
			s.mentions = append(s.mentions, Mention{Import: int32(i), Symbol: seen.symbol})
		}
		if next := start + len(text); next == len(s.src) || s.src[next] != '(' && s.src[next] != '{' && s.src[next] != ',' && s.src[next] != '.' {
			s.mentions[seen.index].MayBeEmbedded = true
		}
		return
	}
}

const maxTagKeys = 64

// mayBeTag looks for a tag's colon or, where that may be escaped too, for a backslash that may give its quote.
func mayBeTag(literal []byte) bool {
	if literal[0] != '"' {
		return literal[0] == '`' && bytes.IndexByte(literal, ':') >= 0
	}
	for {
		at := bytes.IndexByte(literal, '\\')
		if at < 0 || at+1 == len(literal) {
			return false
		}
		switch literal[at+1] {
		case '"', 'x', 'u', 'U', '0':
			return true
		}
		literal = literal[at+2:]
	}
}

func (s *skimmer) literal(text []byte) {
	if !mayBeTag(text) {
		return
	}
	for key := range tagKeys(text) {
		switch {
		case slices.ContainsFunc(s.sketch.TagKeys, func(known string) bool { return known == string(key) }):
		case len(s.sketch.TagKeys) == maxTagKeys:
			s.sketch.Opaque = true
		default:
			s.sketch.TagKeys = append(s.sketch.TagKeys, string(key))
		}
	}
}
