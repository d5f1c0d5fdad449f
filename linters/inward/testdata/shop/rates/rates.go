package rates

import "os"

func Today() string { return os.Getenv("RATE") }
