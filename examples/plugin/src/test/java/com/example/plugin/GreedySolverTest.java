package com.example.plugin;

import org.closestvector.api.Solver;
import org.closestvector.contract.SolverContract;

class GreedySolverTest extends SolverContract {
  @Override
  protected Solver solver() {
    return new GreedySolver();
  }
}
