/** Internal: the commands of the command line, one class each, and the options that they share. */
package org.fiducia.cli;
