package storefront

import (
	"net/http"

	accountsapi "github.com/inward-lint/inward/services/accounts/api"
)

// accountForm is what the sign-in and registration pages keep. The password is never sent back.
type accountForm struct {
	Name, Email string
	Next        string
	Expired     bool
}

func (v *visit) accountForm() accountForm {
	return accountForm{Name: v.field("name"), Email: v.field("email"), Next: v.destination(), Expired: v.token != "" && v.user == nil}
}

func showSignIn(v *visit) error { return render(v, "sign-in", "Sign in", v.accountForm()) }

func showRegister(v *visit) error { return render(v, "register", "Create an account", v.accountForm()) }

func (s *site) signIn(v *visit) (string, error) {
	session, err := s.accounts.SignInWithResponse(v.ctx(), accountsapi.Credentials{Email: v.field("email"), Password: v.field("password")})
	if hasStatus(err, http.StatusUnauthorized) {
		// Anywhere else, 401 leads to this page.
		return "", refuse(http.StatusUnprocessableEntity, err.Error())
	}
	if err != nil {
		return "", err
	}
	setSession(v.w, v.r, session.JSON201.Token)
	return v.destination(), nil
}

func (s *site) register(v *visit) (string, error) {
	_, refused := s.accounts.RegisterWithResponse(v.ctx(), accountsapi.Registration{
		Name: v.field("name"), Email: v.field("email"), Password: v.field("password"),
	})
	if refused != nil && !hasStatus(refused, http.StatusConflict) {
		return "", refused
	}
	// A taken address with the right password is most likely this form, sent twice.
	next, err := s.signIn(v)
	if err != nil && refused != nil {
		return "", refused
	}
	return next, err
}
