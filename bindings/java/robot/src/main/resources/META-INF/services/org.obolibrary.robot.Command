fl0.robot.Fl0ReasonCommand
fl0.robot.Fl0ReduceCommand
fl0.robot.Fl0MaterializeCommand
fl0.robot.Fl0ExplainCommand
