package plain

import "testing"

func TestTextEscapesOnlyWhatIsNotPrintable(t *testing.T) {
	for text, want := range map[string]string{
		"a b~": "a b~", "größe": "größe",
		"a\x1f": `a\x1f`, "a\x7f": `a\x7f`, "a\nb": `a\nb`, "a\u202eb": `a\u202eb`, "a\xffb": "a\uFFFDb",
	} {
		if got := Text(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTextFindsEachUnprintableByteAtEachPlace(t *testing.T) {
	for b := range 256 {
		for at := range 19 {
			text := []byte(" ~ ~printable text~ ")
			text[at] = byte(b)
			if kept, printable := Text(string(text)) == string(text), ' ' <= b && b <= '~'; kept != printable {
				t.Errorf("%q gives %q", text, Text(string(text)))
			}
		}
	}
}
