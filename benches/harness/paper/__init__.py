"""The experiments of the FL0wer paper on FL⊥, and their targets."""
