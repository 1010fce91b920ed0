/** Internal: the sample buffers, scales and limits that the readers and writers of all signal formats share. */
package org.fiducia.core.formats.channel;
