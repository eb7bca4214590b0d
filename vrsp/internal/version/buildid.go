package version

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"regexp"
)

// headBytes is the start of a binary, in which Go's linker puts its build ID.
const headBytes = 64 << 10

var goBuildID = regexp.MustCompile(`(?:[\w-]{20}/){3}[\w-]{20}`)

// ownBuildID names the running binary, or returns "".
func ownBuildID() string {
	path, err := os.Executable()
	if err != nil {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	head, _ := io.ReadAll(io.LimitReader(file, headBytes)) // a part may be enough
	id := goBuildID.Find(head)
	if id == nil {
		return ""
	}
	sum := sha256.Sum256(id)
	return fmt.Sprintf("build.%x", sum[:commitDigits/2])
}
