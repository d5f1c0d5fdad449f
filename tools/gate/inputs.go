package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// go test reruns a test when an environment variable that it read has changed. So each input that go test
// cannot see gets a variable that holds its digest.
const (
	inputPrefix = "GATE_INPUT_"
	// relatedVariable stands for the repository without the directories given as unrelated.
	relatedVariable = inputPrefix + "RELATED"
	// programsVariable stands for the programs on the PATH.
	programsVariable = inputPrefix + "PROGRAMS"
)

// notSource lists what is built from the source, or says nothing about it.
var notSource = []string{".git", ".data", "bin", "dist"}

// variableOf names the variable of a slash-separated path from the root. Paths share one below the second level.
func variableOf(name string) string {
	parts := strings.Split(name, "/")
	return inputPrefix + "AT_" + url.QueryEscape(strings.Join(parts[:min(len(parts), 2)], "/"))
}

// digestInputs returns the digest of each part of the repository, by the name of its variable.
func digestInputs(root string, unrelated []string) (map[string]string, error) {
	digests := map[string]string{}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if slices.Contains(notSource, name) {
			if entry.IsDir() {
				return fs.SkipDir
			}
			return nil
		}
		content, err := digestEntry(filepath.Join(root, name), entry)
		top, _, _ := strings.Cut(name, "/")
		variables := slices.Compact([]string{variableOf("."), variableOf(top), variableOf(name)})
		if !slices.Contains(unrelated, top) {
			variables = append(variables, relatedVariable)
		}
		for _, variable := range variables {
			digests[variable] = digestOf(digests[variable], name, content)
		}
		return err
	})
	return digests, err
}

func digestEntry(name string, entry fs.DirEntry) (string, error) {
	if entry.Type() == fs.ModeSymlink {
		target, err := os.Readlink(name)
		return "link " + target, err
	}
	info, err := entry.Info()
	if err != nil || !entry.Type().IsRegular() {
		return entry.Type().String(), err
	}
	file, err := os.Open(name)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return fmt.Sprintf("%s %x", info.Mode(), hash.Sum(nil)), errors.Join(err, file.Close())
}

// digestPrograms changes when a program is installed, upgraded or removed.
func digestPrograms() string {
	hash := sha256.New()
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		entries, _ := os.ReadDir(dir) // The PATH may name directories that do not exist.
		for _, entry := range entries {
			if info, err := os.Stat(filepath.Join(dir, entry.Name())); err == nil && !info.IsDir() {
				_, _ = fmt.Fprintln(hash, dir, entry.Name(), info.Size(), info.ModTime().UnixNano())
			}
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

func digestOf(parts ...string) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q", parts)))
}

func findRoot() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.work")); err == nil {
			return dir, nil
		}
	}
	return "", errors.New("there is no go.work above the working directory")
}
