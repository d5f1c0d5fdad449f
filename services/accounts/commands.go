package accounts

import (
	"bufio"
	"context"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/inward-lint/inward/services/accounts/internal/adapter/password"
	"github.com/inward-lint/inward/services/accounts/internal/usecase"
	"github.com/inward-lint/inward/services/internal/access"
	"github.com/inward-lint/inward/services/internal/journal"
	"github.com/inward-lint/inward/services/internal/program"
	"github.com/inward-lint/inward/services/internal/telemetry"
)

// Keygen is the command that makes a key pair for tokens.
var Keygen = program.Command{
	About: "Print a new key pair for tokens, as settings.",
	Run: func(_ context.Context, call program.Call) error {
		if _, err := call.Parse(0); err != nil {
			return err
		}
		key := NewPrivateKey()
		_, err := fmt.Fprintf(call.Out, "TOKEN_PRIVATE_KEY=%s\nTOKEN_PUBLIC_KEYS=%s\n", key.Reveal(), key.Public())
		return err
	},
}

// CreateAdmin is the command that creates an administrator. No route does.
var CreateAdmin = program.Command{
	Usage: "--email ADDRESS [--name NAME]",
	About: "Create an administrator. The password is read from standard input.",
	Run:   createAdmin,
}

func createAdmin(ctx context.Context, call program.Call) error {
	email := call.Flags.String("email", "", "the administrator's email `address`")
	name := call.Flags.String("name", "Administrator", "the administrator's `name`")
	if _, err := call.Parse(0); err != nil {
		return err
	}
	if *email == "" {
		return program.UsageError("create-admin needs --email")
	}
	secret, err := readPassword(call)
	if err != nil {
		return err
	}
	db, err := call.Open(ctx)
	if err != nil {
		return err
	}
	defer db.Close()
	store, err := openStore(ctx, db)
	if err != nil {
		return err
	}
	audit := journal.Audit{Trail: telemetry.NewLog(call.Out, slog.LevelInfo).With("log", "audit", "service", "accounts")}.StoredIn(db, time.Minute)
	create := usecase.CreateAdmin{Role: access.Admin{Audit: audit}, Work: store, Passwords: password.NewHasher()}
	_, err = create.Execute(ctx, usecase.RegisterInput{Email: *email, Password: secret, Name: *name})
	return err
}

// readPassword reads one line, which a terminal does not show.
func readPassword(call program.Call) (string, error) {
	if in, ok := call.In.(*os.File); ok && term.IsTerminal(int(in.Fd())) {
		fmt.Fprint(os.Stderr, "Password: ")
		defer fmt.Fprintln(os.Stderr)
		secret, err := term.ReadPassword(int(in.Fd()))
		return string(secret), err
	}
	lines := bufio.NewScanner(call.In)
	lines.Scan()
	return strings.TrimPrefix(lines.Text(), "\uFEFF"), lines.Err()
}
