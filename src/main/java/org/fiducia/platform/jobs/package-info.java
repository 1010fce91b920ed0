/** A queue of background jobs that lies in the database, so that they survive a restart and any worker can take them. */
package org.fiducia.platform.jobs;
