/** Starts and stops the server and the worker. */
package org.fiducia.server;
