fl0.robot.Fl0ReasonCommand
