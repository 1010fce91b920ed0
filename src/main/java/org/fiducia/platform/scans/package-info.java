/** Takes paper ECGs through digitizing and review to recordings. */
package org.fiducia.platform.scans;
