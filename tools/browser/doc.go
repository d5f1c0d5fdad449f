// Package browser holds the tests that need headless Chromium. They build and run the real commands.
package browser
