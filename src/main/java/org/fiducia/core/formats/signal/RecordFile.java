package org.fiducia.core.formats.signal;

import java.nio.file.Path;

/**
 * A recording that was found.
 *
 * @param name its path below the searched folder, without the extension: {@code patient001/s0010_re}
 * @param path the file to open
 */
public record RecordFile(String name, Path path) {}
