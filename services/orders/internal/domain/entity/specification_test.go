package entity_test

import (
	"testing"
	"time"

	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
)

func TestOverdueMeansConfirmedForMoreThan48Hours(t *testing.T) {
	for _, tt := range []struct {
		status entity.Status
		age    time.Duration
		want   bool
	}{
		{entity.StatusConfirmed, 48 * time.Hour, false},
		{entity.StatusConfirmed, 48*time.Hour + time.Second, true},
		{entity.StatusShipped, 100 * time.Hour, false},
		{entity.StatusPlaced, 100 * time.Hour, false},
	} {
		if got := entity.Overdue(noon.Add(tt.age)).Matches(order(t, tt.status)); got != tt.want {
			t.Errorf("%s for %s: overdue = %t", tt.status, tt.age, got)
		}
	}
}

func TestSpecificationsCombine(t *testing.T) {
	yes, no := entity.OfCustomer{Customer: 50}, entity.OfCustomer{Customer: 51}
	for _, tt := range []struct {
		spec entity.Specification
		want bool
	}{
		{entity.And{}, true},
		{entity.Or{}, false},
		{entity.And{yes, no}, false},
		{entity.Or{no, yes}, true},
		{entity.Not{Part: no}, true},
		{entity.TotalAtLeast{Amount: 100}, true},
		{entity.TotalAtLeast{Amount: 101}, false},
		{entity.CreatedBefore{Moment: noon}, true},
		{entity.CreatedBefore{Moment: noon.Add(-time.Hour)}, false},
	} {
		if got := tt.spec.Matches(order(t, entity.StatusDraft, 100)); got != tt.want {
			t.Errorf("%#v = %t", tt.spec, got)
		}
	}
}
