/**
 * Works out each cell's goal and method from flags, configurations, profiles and goal tables.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cli.plan;
