package testbed

import (
	"archive/tar"
	"bytes"
	"context"
	"errors"
	"io/fs"
	"strings"

	"github.com/moby/moby/client"
	"github.com/testcontainers/testcontainers-go"
)

func withFile(path, content string) option {
	return testcontainers.WithFiles(testcontainers.ContainerFile{Reader: strings.NewReader(content), ContainerFilePath: path, FileMode: 0o644})
}

// copyInto sends many files as one archive, since the engine starts a process for each copy.
func (e *engine) copyInto(ctx context.Context, containerID, dir string, files fs.FS) error {
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	if err := errors.Join(w.AddFS(files), w.Close()); err != nil {
		return err
	}
	_, err := e.docker.CopyToContainer(ctx, containerID, client.CopyToContainerOptions{DestinationPath: dir, Content: &archive})
	return err
}
