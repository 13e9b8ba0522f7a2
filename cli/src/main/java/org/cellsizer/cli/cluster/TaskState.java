package org.cellsizer.cli.cluster;

import java.util.Set;

/**
 * What {@code squeue} says of one task of an array.
 *
 * @param reason why it is pending, in Slurm's word
 */
record TaskState(String index, String state, String reason) {
  private static final Set<String> FAILURES =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "REVOKED",
          "TIMEOUT");

  /** Every job has one of these for a moment. */
  private static final Set<String> ORDINARY =
      Set.of("None", "Priority", "Resources", "JobArrayTaskLimit");

  boolean hasFailed() {
    return FAILURES.contains(state);
  }

  boolean hasEnded() {
    return hasFailed() || state.equals("COMPLETED");
  }

  boolean isHeld() {
    return state.equals("SPECIAL_EXIT")
        || state.endsWith("_HOLD")
        || (isPending() && reason.matches("(?i).*h[eo]ld.*"));
  }

  boolean isPending() {
    return state.equals("PENDING");
  }

  /** Whether it waits for more than its turn. */
  boolean isBlocked() {
    return isHeld() || (isPending() && !ORDINARY.contains(reason));
  }

  /** Why it does not start, and what to do. */
  String explanation(String job) {
    if (isHeld()) {
      return "Job "
          + job
          + " is held ("
          + reason
          + "); "
          + (reason.equals("JobHeldAdmin")
              ? "an administrator has to release it."
              : "'scontrol release " + job + "' lets it start.");
    }
    String change = "; if that lasts, press Ctrl-C and change --sbatch-option";
    String meaning =
        switch (reason.split(",", 2)[0]) {
          case "None" -> "the scheduler has not looked at it yet";
          case "Priority" -> "other jobs come first";
          case "Resources" -> "it waits for free CPUs or memory";
          case "JobArrayTaskLimit" -> "the array may run no more tasks at once";
          case "BeginTime" -> "its start time has not come";
          case "Dependency" -> "it waits for another job";
          case "DependencyNeverSatisfied" ->
              "the job that it depends on can never meet the condition; press Ctrl-C and change"
                  + " --sbatch-option";
          case "Licenses" -> "it waits for a licence";
          case "PartitionDown", "PartitionInactive" -> "its partition starts no jobs" + change;
          case "ReqNodeNotAvail" -> "the nodes that it needs are down or reserved" + change;
          case "PartitionTimeLimit", "PartitionNodeLimit", "PartitionConfig", "BadConstraints" ->
              "it asks for more than its partition gives" + change;
          default ->
              reason.startsWith("QOS") || reason.startsWith("Assoc")
                  ? "a limit of the account or its QOS applies" + change
                  : "'scontrol show job " + job + "' says more";
        };
    return "Job " + job + " is pending (" + reason + "): " + meaning + ".";
  }
}
