package fl0;

/** The smallest of these logics that holds the supported axioms. */
public enum Fragment {
  // In the order of the C API's codes.
  /** Horn-FL0. */
  HORN_FL0,
  /** FL0. */
  FL0,
  /** Horn-FL⊥. */
  HORN_FL_BOTTOM,
  /** Horn-FL⊥+. */
  HORN_FL_BOTTOM_PLUS,
  /** FL⊥. */
  FL_BOTTOM
}
