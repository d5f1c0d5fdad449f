package syntax

// Words says which words a file may hold, in an eighth of its size. It is a Bloom filter: it never
// misses a word, and is wrong about one that is absent less than once in a hundred.
type Words []uint64

// The FNV-1a hash, written out so that words are hashed in the pass that finds them.
const (
	hashStart = 14695981039346656037
	hashPrime = 1099511628211
)

// ReadWords collects the words of a file, in code, comments and strings alike.
func ReadWords(src []byte) Words {
	words := make(Words, 1+len(src)/64)
	for at := 0; at < len(src); at++ {
		if !wordBytes[src[at]] {
			continue
		}
		hash := uint64(hashStart)
		for ; at < len(src) && wordBytes[src[at]]; at++ {
			hash = (hash ^ uint64(src[at])) * hashPrime
		}
		slot, bits := words.place(hash)
		*slot |= bits
	}
	return words
}

// MayMention says whether the file may hold a name by which it can get to another file's declarations.
func (w Words) MayMention(other *Outline) bool {
	for name := range other.ByOwner() {
		if string(name) != "_" && string(name) != "init" && w.MayHold(name) {
			return true
		}
	}
	return false
}

// MayHold says whether the file may hold a word.
func (w Words) MayHold(word []byte) bool {
	hash := uint64(hashStart)
	for _, b := range word {
		hash = (hash ^ uint64(b)) * hashPrime
	}
	slot, bits := w.place(hash)
	return *slot&bits == bits
}

func (w Words) place(hash uint64) (slot *uint64, bits uint64) {
	// FNV mixes the last letters poorly, and names often differ only in those.
	hash = (hash ^ hash>>32) * 0x9e3779b97f4a7c15
	hash ^= hash >> 29
	return &w[hash>>32*uint64(len(w))>>32], 1<<(hash&63) | 1<<(hash>>6&63) | 1<<(hash>>12&63) | 1<<(hash>>18&63) | 1<<(hash>>24&63)
}
