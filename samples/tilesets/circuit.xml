<set>
  <tiles>
    <tile name="board" symmetry="X" weight="2.2"/>
    <tile name="mounting-hole" symmetry="X" weight="0.06"/>
    <tile name="trace" symmetry="I" weight="1.6"/>
    <tile name="trace-bend" symmetry="L" weight="0.5"/>
    <tile name="trace-fork" symmetry="T" weight="0.2"/>
    <tile name="trace-pair" symmetry="\" weight="0.3"/>
    <tile name="via" symmetry="T" weight="0.25"/>
    <tile name="jumper" symmetry="I" weight="0.15"/>
    <tile name="resistor" symmetry="I" weight="0.45"/>
    <tile name="capacitor" symmetry="I" weight="0.25"/>
    <tile name="led" symmetry="T" weight="0.12"/>
    <tile name="transistor" symmetry="T" weight="0.12"/>
    <tile name="bus" symmetry="I" weight="1.2"/>
    <tile name="bus-bend" symmetry="L" weight="0.25"/>
    <tile name="bus-header" symmetry="T" weight="0.05"/>
    <tile name="bus-fan" symmetry="T" weight="0.1"/>
    <tile name="bus-tap" symmetry="F" weight="0.04"/>
    <tile name="bus-bridge" symmetry="I" weight="0.1"/>
    <tile name="chip" symmetry="X" weight="0.15"/>
    <tile name="chip-bus" symmetry="T" weight="0.35"/>
    <tile name="chip-trace" symmetry="T" weight="0.15"/>
    <tile name="chip-side" symmetry="T" weight="0.02"/>
    <tile name="chip-corner" symmetry="L" weight="0.4"/>
  </tiles>
  <neighbors>
    <neighbor left="board" right="board"/>
    <neighbor left="board" right="mounting-hole"/>
    <neighbor left="board" right="trace"/>
    <neighbor left="board" right="trace-bend"/>
    <neighbor left="board" right="trace-fork 1"/>
    <neighbor left="board" right="via"/>
    <neighbor left="board" right="via 1"/>
    <neighbor left="board" right="resistor"/>
    <neighbor left="board" right="capacitor"/>
    <neighbor left="board" right="led"/>
    <neighbor left="board" right="led 1"/>
    <neighbor left="board" right="transistor 1"/>
    <neighbor left="board" right="bus"/>
    <neighbor left="board" right="bus-bend"/>
    <neighbor left="board" right="bus-header"/>
    <neighbor left="board" right="bus-header 1"/>
    <neighbor left="board" right="bus-tap"/>
    <neighbor left="board" right="chip-side 1"/>
    <neighbor left="board" right="chip-corner"/>
    <neighbor left="mounting-hole" right="mounting-hole"/>
    <neighbor left="mounting-hole" right="trace"/>
    <neighbor left="mounting-hole" right="trace-bend"/>
    <neighbor left="mounting-hole" right="trace-fork 1"/>
    <neighbor left="mounting-hole" right="via"/>
    <neighbor left="mounting-hole" right="via 1"/>
    <neighbor left="mounting-hole" right="resistor"/>
    <neighbor left="mounting-hole" right="capacitor"/>
    <neighbor left="mounting-hole" right="led"/>
    <neighbor left="mounting-hole" right="led 1"/>
    <neighbor left="mounting-hole" right="transistor 1"/>
    <neighbor left="mounting-hole" right="bus"/>
    <neighbor left="mounting-hole" right="bus-bend"/>
    <neighbor left="mounting-hole" right="bus-header"/>
    <neighbor left="mounting-hole" right="bus-header 1"/>
    <neighbor left="mounting-hole" right="bus-tap"/>
    <neighbor left="mounting-hole" right="chip-side 1"/>
    <neighbor left="mounting-hole" right="chip-corner"/>
    <neighbor left="trace" right="trace"/>
    <neighbor left="trace" right="trace-bend"/>
    <neighbor left="trace" right="trace-fork 1"/>
    <neighbor left="trace" right="via"/>
    <neighbor left="trace" right="via 1"/>
    <neighbor left="trace" right="resistor"/>
    <neighbor left="trace" right="capacitor"/>
    <neighbor left="trace" right="led"/>
    <neighbor left="trace" right="led 1"/>
    <neighbor left="trace" right="transistor 1"/>
    <neighbor left="trace" right="bus"/>
    <neighbor left="trace" right="bus-bend"/>
    <neighbor left="trace" right="bus-header"/>
    <neighbor left="trace" right="bus-header 1"/>
    <neighbor left="trace" right="bus-tap"/>
    <neighbor left="trace" right="chip-side 1"/>
    <neighbor left="trace" right="chip-corner"/>
    <neighbor left="trace 1" right="trace 1"/>
    <neighbor left="trace 1" right="trace-bend 1"/>
    <neighbor left="trace 1" right="trace-fork"/>
    <neighbor left="trace 1" right="trace-fork 3"/>
    <neighbor left="trace 1" right="trace-pair"/>
    <neighbor left="trace 1" right="via 3"/>
    <neighbor left="trace 1" right="jumper"/>
    <neighbor left="trace 1" right="jumper 1"/>
    <neighbor left="trace 1" right="resistor 1"/>
    <neighbor left="trace 1" right="capacitor 1"/>
    <neighbor left="trace 1" right="led 3"/>
    <neighbor left="trace 1" right="transistor"/>
    <neighbor left="trace 1" right="transistor 3"/>
    <neighbor left="trace 1" right="bus-fan"/>
    <neighbor left="trace 1" right="bus-fan 1"/>
    <neighbor left="trace 1" right="bus-tap 1"/>
    <neighbor left="trace 1" right="bus-tap 2"/>
    <neighbor left="trace 1" right="bus-bridge"/>
    <neighbor left="trace 1" right="chip-trace 1"/>
    <neighbor left="trace-bend" right="trace-bend 1"/>
    <neighbor left="trace-bend" right="trace-bend 2"/>
    <neighbor left="trace-bend" right="trace-fork"/>
    <neighbor left="trace-bend" right="trace-fork 2"/>
    <neighbor left="trace-bend" right="trace-fork 3"/>
    <neighbor left="trace-bend" right="trace-pair"/>
    <neighbor left="trace-bend" right="trace-pair 1"/>
    <neighbor left="trace-bend" right="via 3"/>
    <neighbor left="trace-bend" right="jumper"/>
    <neighbor left="trace-bend" right="jumper 1"/>
    <neighbor left="trace-bend" right="resistor 1"/>
    <neighbor left="trace-bend" right="capacitor 1"/>
    <neighbor left="trace-bend" right="led 3"/>
    <neighbor left="trace-bend" right="transistor"/>
    <neighbor left="trace-bend" right="transistor 2"/>
    <neighbor left="trace-bend" right="transistor 3"/>
    <neighbor left="trace-bend" right="bus-fan"/>
    <neighbor left="trace-bend" right="bus-fan 1"/>
    <neighbor left="trace-bend" right="bus-fan 2"/>
    <neighbor left="trace-bend" right="bus-tap 1"/>
    <neighbor left="trace-bend" right="bus-tap 2"/>
    <neighbor left="trace-bend" right="bus-tap 4"/>
    <neighbor left="trace-bend" right="bus-tap 7"/>
    <neighbor left="trace-bend" right="bus-bridge"/>
    <neighbor left="trace-bend" right="chip-trace 1"/>
    <neighbor left="trace-bend 1" right="trace-bend"/>
    <neighbor left="trace-bend 1" right="trace-bend 3"/>
    <neighbor left="trace-bend 1" right="trace-fork 1"/>
    <neighbor left="trace-bend 1" right="via"/>
    <neighbor left="trace-bend 1" right="via 1"/>
    <neighbor left="trace-bend 1" right="via 2"/>
    <neighbor left="trace-bend 1" right="resistor"/>
    <neighbor left="trace-bend 1" right="capacitor"/>
    <neighbor left="trace-bend 1" right="led"/>
    <neighbor left="trace-bend 1" right="led 1"/>
    <neighbor left="trace-bend 1" right="led 2"/>
    <neighbor left="trace-bend 1" right="transistor 1"/>
    <neighbor left="trace-bend 1" right="bus"/>
    <neighbor left="trace-bend 1" right="bus-bend"/>
    <neighbor left="trace-bend 1" right="bus-bend 3"/>
    <neighbor left="trace-bend 1" right="bus-header"/>
    <neighbor left="trace-bend 1" right="bus-header 1"/>
    <neighbor left="trace-bend 1" right="bus-header 2"/>
    <neighbor left="trace-bend 1" right="bus-tap"/>
    <neighbor left="trace-bend 1" right="bus-tap 6"/>
    <neighbor left="trace-bend 1" right="chip-side 1"/>
    <neighbor left="trace-bend 1" right="chip-corner"/>
    <neighbor left="trace-bend 1" right="chip-corner 3"/>
    <neighbor left="trace-fork" right="trace-pair"/>
    <neighbor left="trace-fork" right="trace-pair 1"/>
    <neighbor left="trace-fork" right="via 3"/>
    <neighbor left="trace-fork" right="jumper"/>
    <neighbor left="trace-fork" right="jumper 1"/>
    <neighbor left="trace-fork" right="resistor 1"/>
    <neighbor left="trace-fork" right="capacitor 1"/>
    <neighbor left="trace-fork" right="led 3"/>
    <neighbor left="trace-fork" right="transistor"/>
    <neighbor left="trace-fork" right="transistor 2"/>
    <neighbor left="trace-fork" right="transistor 3"/>
    <neighbor left="trace-fork" right="bus-fan"/>
    <neighbor left="trace-fork" right="bus-fan 1"/>
    <neighbor left="trace-fork" right="bus-fan 2"/>
    <neighbor left="trace-fork" right="bus-tap 1"/>
    <neighbor left="trace-fork" right="bus-tap 2"/>
    <neighbor left="trace-fork" right="bus-tap 4"/>
    <neighbor left="trace-fork" right="bus-tap 7"/>
    <neighbor left="trace-fork" right="bus-bridge"/>
    <neighbor left="trace-fork" right="chip-trace 1"/>
    <neighbor left="trace-fork 1" right="trace-pair"/>
    <neighbor left="trace-fork 1" right="via 3"/>
    <neighbor left="trace-fork 1" right="jumper"/>
    <neighbor left="trace-fork 1" right="jumper 1"/>
    <neighbor left="trace-fork 1" right="resistor 1"/>
    <neighbor left="trace-fork 1" right="capacitor 1"/>
    <neighbor left="trace-fork 1" right="led 3"/>
    <neighbor left="trace-fork 1" right="transistor"/>
    <neighbor left="trace-fork 1" right="transistor 3"/>
    <neighbor left="trace-fork 1" right="bus-fan"/>
    <neighbor left="trace-fork 1" right="bus-fan 1"/>
    <neighbor left="trace-fork 1" right="bus-tap 1"/>
    <neighbor left="trace-fork 1" right="bus-tap 2"/>
    <neighbor left="trace-fork 1" right="bus-bridge"/>
    <neighbor left="trace-fork 1" right="chip-trace 1"/>
    <neighbor left="trace-fork 3" right="trace-fork 1"/>
    <neighbor left="trace-fork 3" right="via"/>
    <neighbor left="trace-fork 3" right="via 1"/>
    <neighbor left="trace-fork 3" right="resistor"/>
    <neighbor left="trace-fork 3" right="capacitor"/>
    <neighbor left="trace-fork 3" right="led"/>
    <neighbor left="trace-fork 3" right="led 1"/>
    <neighbor left="trace-fork 3" right="transistor 1"/>
    <neighbor left="trace-fork 3" right="bus"/>
    <neighbor left="trace-fork 3" right="bus-bend"/>
    <neighbor left="trace-fork 3" right="bus-header"/>
    <neighbor left="trace-fork 3" right="bus-header 1"/>
    <neighbor left="trace-fork 3" right="bus-tap"/>
    <neighbor left="trace-fork 3" right="chip-side 1"/>
    <neighbor left="trace-fork 3" right="chip-corner"/>
    <neighbor left="trace-pair" right="trace-pair"/>
    <neighbor left="trace-pair" right="trace-pair 1"/>
    <neighbor left="trace-pair" right="via 3"/>
    <neighbor left="trace-pair" right="jumper"/>
    <neighbor left="trace-pair" right="jumper 1"/>
    <neighbor left="trace-pair" right="resistor 1"/>
    <neighbor left="trace-pair" right="capacitor 1"/>
    <neighbor left="trace-pair" right="led 3"/>
    <neighbor left="trace-pair" right="transistor"/>
    <neighbor left="trace-pair" right="transistor 2"/>
    <neighbor left="trace-pair" right="transistor 3"/>
    <neighbor left="trace-pair" right="bus-fan"/>
    <neighbor left="trace-pair" right="bus-fan 1"/>
    <neighbor left="trace-pair" right="bus-fan 2"/>
    <neighbor left="trace-pair" right="bus-tap 1"/>
    <neighbor left="trace-pair" right="bus-tap 2"/>
    <neighbor left="trace-pair" right="bus-tap 4"/>
    <neighbor left="trace-pair" right="bus-tap 7"/>
    <neighbor left="trace-pair" right="bus-bridge"/>
    <neighbor left="trace-pair" right="chip-trace 1"/>
    <neighbor left="via" right="via"/>
    <neighbor left="via" right="via 1"/>
    <neighbor left="via" right="via 2"/>
    <neighbor left="via" right="resistor"/>
    <neighbor left="via" right="capacitor"/>
    <neighbor left="via" right="led"/>
    <neighbor left="via" right="led 1"/>
    <neighbor left="via" right="led 2"/>
    <neighbor left="via" right="transistor 1"/>
    <neighbor left="via" right="bus"/>
    <neighbor left="via" right="bus-bend"/>
    <neighbor left="via" right="bus-bend 3"/>
    <neighbor left="via" right="bus-header"/>
    <neighbor left="via" right="bus-header 1"/>
    <neighbor left="via" right="bus-header 2"/>
    <neighbor left="via" right="bus-tap"/>
    <neighbor left="via" right="bus-tap 6"/>
    <neighbor left="via" right="chip-side 1"/>
    <neighbor left="via" right="chip-corner"/>
    <neighbor left="via" right="chip-corner 3"/>
    <neighbor left="via 1" right="jumper"/>
    <neighbor left="via 1" right="jumper 1"/>
    <neighbor left="via 1" right="resistor 1"/>
    <neighbor left="via 1" right="capacitor 1"/>
    <neighbor left="via 1" right="transistor"/>
    <neighbor left="via 1" right="transistor 3"/>
    <neighbor left="via 1" right="bus-fan"/>
    <neighbor left="via 1" right="bus-fan 1"/>
    <neighbor left="via 1" right="bus-tap 1"/>
    <neighbor left="via 1" right="bus-tap 2"/>
    <neighbor left="via 1" right="bus-bridge"/>
    <neighbor left="via 1" right="chip-trace 1"/>
    <neighbor left="via 3" right="via 1"/>
    <neighbor left="via 3" right="resistor"/>
    <neighbor left="via 3" right="capacitor"/>
    <neighbor left="via 3" right="led"/>
    <neighbor left="via 3" right="led 1"/>
    <neighbor left="via 3" right="transistor 1"/>
    <neighbor left="via 3" right="bus"/>
    <neighbor left="via 3" right="bus-bend"/>
    <neighbor left="via 3" right="bus-header"/>
    <neighbor left="via 3" right="bus-header 1"/>
    <neighbor left="via 3" right="bus-tap"/>
    <neighbor left="via 3" right="chip-side 1"/>
    <neighbor left="via 3" right="chip-corner"/>
    <neighbor left="jumper" right="jumper"/>
    <neighbor left="jumper" right="jumper 1"/>
    <neighbor left="jumper" right="resistor 1"/>
    <neighbor left="jumper" right="capacitor 1"/>
    <neighbor left="jumper" right="led 3"/>
    <neighbor left="jumper" right="transistor"/>
    <neighbor left="jumper" right="transistor 3"/>
    <neighbor left="jumper" right="bus-fan"/>
    <neighbor left="jumper" right="bus-fan 1"/>
    <neighbor left="jumper" right="bus-tap 1"/>
    <neighbor left="jumper" right="bus-tap 2"/>
    <neighbor left="jumper" right="bus-bridge"/>
    <neighbor left="jumper" right="chip-trace 1"/>
    <neighbor left="jumper 1" right="jumper 1"/>
    <neighbor left="jumper 1" right="resistor 1"/>
    <neighbor left="jumper 1" right="capacitor 1"/>
    <neighbor left="jumper 1" right="led 3"/>
    <neighbor left="jumper 1" right="transistor"/>
    <neighbor left="jumper 1" right="transistor 3"/>
    <neighbor left="jumper 1" right="bus-fan"/>
    <neighbor left="jumper 1" right="bus-fan 1"/>
    <neighbor left="jumper 1" right="bus-tap 1"/>
    <neighbor left="jumper 1" right="bus-tap 2"/>
    <neighbor left="jumper 1" right="bus-bridge"/>
    <neighbor left="jumper 1" right="chip-trace 1"/>
    <neighbor left="resistor" right="resistor"/>
    <neighbor left="resistor" right="capacitor"/>
    <neighbor left="resistor" right="led"/>
    <neighbor left="resistor" right="led 1"/>
    <neighbor left="resistor" right="transistor 1"/>
    <neighbor left="resistor" right="bus"/>
    <neighbor left="resistor" right="bus-bend"/>
    <neighbor left="resistor" right="bus-header"/>
    <neighbor left="resistor" right="bus-header 1"/>
    <neighbor left="resistor" right="bus-tap"/>
    <neighbor left="resistor" right="chip-side 1"/>
    <neighbor left="resistor" right="chip-corner"/>
    <neighbor left="resistor 1" right="capacitor 1"/>
    <neighbor left="resistor 1" right="led 3"/>
    <neighbor left="resistor 1" right="transistor"/>
    <neighbor left="resistor 1" right="transistor 3"/>
    <neighbor left="resistor 1" right="bus-fan"/>
    <neighbor left="resistor 1" right="bus-fan 1"/>
    <neighbor left="resistor 1" right="bus-tap 1"/>
    <neighbor left="resistor 1" right="bus-tap 2"/>
    <neighbor left="resistor 1" right="bus-bridge"/>
    <neighbor left="resistor 1" right="chip-trace 1"/>
    <neighbor left="capacitor" right="capacitor"/>
    <neighbor left="capacitor" right="led"/>
    <neighbor left="capacitor" right="led 1"/>
    <neighbor left="capacitor" right="transistor 1"/>
    <neighbor left="capacitor" right="bus"/>
    <neighbor left="capacitor" right="bus-bend"/>
    <neighbor left="capacitor" right="bus-header"/>
    <neighbor left="capacitor" right="bus-header 1"/>
    <neighbor left="capacitor" right="bus-tap"/>
    <neighbor left="capacitor" right="chip-side 1"/>
    <neighbor left="capacitor" right="chip-corner"/>
    <neighbor left="capacitor 1" right="led 3"/>
    <neighbor left="capacitor 1" right="transistor"/>
    <neighbor left="capacitor 1" right="transistor 3"/>
    <neighbor left="capacitor 1" right="bus-fan"/>
    <neighbor left="capacitor 1" right="bus-fan 1"/>
    <neighbor left="capacitor 1" right="bus-tap 1"/>
    <neighbor left="capacitor 1" right="bus-tap 2"/>
    <neighbor left="capacitor 1" right="bus-bridge"/>
    <neighbor left="capacitor 1" right="chip-trace 1"/>
    <neighbor left="led" right="led"/>
    <neighbor left="led" right="led 1"/>
    <neighbor left="led" right="led 2"/>
    <neighbor left="led" right="transistor 1"/>
    <neighbor left="led" right="bus"/>
    <neighbor left="led" right="bus-bend"/>
    <neighbor left="led" right="bus-bend 3"/>
    <neighbor left="led" right="bus-header"/>
    <neighbor left="led" right="bus-header 1"/>
    <neighbor left="led" right="bus-header 2"/>
    <neighbor left="led" right="bus-tap"/>
    <neighbor left="led" right="bus-tap 6"/>
    <neighbor left="led" right="chip-side 1"/>
    <neighbor left="led" right="chip-corner"/>
    <neighbor left="led" right="chip-corner 3"/>
    <neighbor left="led 1" right="transistor"/>
    <neighbor left="led 1" right="transistor 3"/>
    <neighbor left="led 1" right="bus-fan"/>
    <neighbor left="led 1" right="bus-fan 1"/>
    <neighbor left="led 1" right="bus-tap 1"/>
    <neighbor left="led 1" right="bus-tap 2"/>
    <neighbor left="led 1" right="bus-bridge"/>
    <neighbor left="led 1" right="chip-trace 1"/>
    <neighbor left="led 3" right="led 1"/>
    <neighbor left="led 3" right="transistor 1"/>
    <neighbor left="led 3" right="bus"/>
    <neighbor left="led 3" right="bus-bend"/>
    <neighbor left="led 3" right="bus-header"/>
    <neighbor left="led 3" right="bus-header 1"/>
    <neighbor left="led 3" right="bus-tap"/>
    <neighbor left="led 3" right="chip-side 1"/>
    <neighbor left="led 3" right="chip-corner"/>
    <neighbor left="transistor" right="bus-fan"/>
    <neighbor left="transistor" right="bus-fan 1"/>
    <neighbor left="transistor" right="bus-fan 2"/>
    <neighbor left="transistor" right="bus-tap 1"/>
    <neighbor left="transistor" right="bus-tap 2"/>
    <neighbor left="transistor" right="bus-tap 4"/>
    <neighbor left="transistor" right="bus-tap 7"/>
    <neighbor left="transistor" right="bus-bridge"/>
    <neighbor left="transistor" right="chip-trace 1"/>
    <neighbor left="transistor 1" right="bus-fan"/>
    <neighbor left="transistor 1" right="bus-fan 1"/>
    <neighbor left="transistor 1" right="bus-tap 1"/>
    <neighbor left="transistor 1" right="bus-tap 2"/>
    <neighbor left="transistor 1" right="bus-bridge"/>
    <neighbor left="transistor 1" right="chip-trace 1"/>
    <neighbor left="transistor 3" right="transistor 1"/>
    <neighbor left="transistor 3" right="bus"/>
    <neighbor left="transistor 3" right="bus-bend"/>
    <neighbor left="transistor 3" right="bus-header"/>
    <neighbor left="transistor 3" right="bus-header 1"/>
    <neighbor left="transistor 3" right="bus-tap"/>
    <neighbor left="transistor 3" right="chip-side 1"/>
    <neighbor left="transistor 3" right="chip-corner"/>
    <neighbor left="bus" right="bus"/>
    <neighbor left="bus" right="bus-bend"/>
    <neighbor left="bus" right="bus-header"/>
    <neighbor left="bus" right="bus-header 1"/>
    <neighbor left="bus" right="bus-tap"/>
    <neighbor left="bus" right="chip-side 1"/>
    <neighbor left="bus" right="chip-corner"/>
    <neighbor left="bus 1" right="bus 1"/>
    <neighbor left="bus 1" right="bus-bend 1"/>
    <neighbor left="bus 1" right="bus-header 3"/>
    <neighbor left="bus 1" right="bus-fan 3"/>
    <neighbor left="bus 1" right="bus-tap 3"/>
    <neighbor left="bus 1" right="bus-bridge 1"/>
    <neighbor left="bus 1" right="chip-bus 1"/>
    <neighbor left="bus-bend" right="bus-bend 1"/>
    <neighbor left="bus-bend" right="bus-bend 2"/>
    <neighbor left="bus-bend" right="bus-header 3"/>
    <neighbor left="bus-bend" right="bus-fan 3"/>
    <neighbor left="bus-bend" right="bus-tap 3"/>
    <neighbor left="bus-bend" right="bus-tap 5"/>
    <neighbor left="bus-bend" right="bus-bridge 1"/>
    <neighbor left="bus-bend" right="chip-bus 1"/>
    <neighbor left="bus-bend 1" right="bus-bend"/>
    <neighbor left="bus-bend 1" right="bus-bend 3"/>
    <neighbor left="bus-bend 1" right="bus-header"/>
    <neighbor left="bus-bend 1" right="bus-header 1"/>
    <neighbor left="bus-bend 1" right="bus-header 2"/>
    <neighbor left="bus-bend 1" right="bus-tap"/>
    <neighbor left="bus-bend 1" right="bus-tap 6"/>
    <neighbor left="bus-bend 1" right="chip-side 1"/>
    <neighbor left="bus-bend 1" right="chip-corner"/>
    <neighbor left="bus-bend 1" right="chip-corner 3"/>
    <neighbor left="bus-header" right="bus-header"/>
    <neighbor left="bus-header" right="bus-header 1"/>
    <neighbor left="bus-header" right="bus-header 2"/>
    <neighbor left="bus-header" right="bus-tap"/>
    <neighbor left="bus-header" right="bus-tap 6"/>
    <neighbor left="bus-header" right="chip-side 1"/>
    <neighbor left="bus-header" right="chip-corner"/>
    <neighbor left="bus-header" right="chip-corner 3"/>
    <neighbor left="bus-header 1" right="bus-fan 3"/>
    <neighbor left="bus-header 1" right="bus-tap 3"/>
    <neighbor left="bus-header 1" right="bus-bridge 1"/>
    <neighbor left="bus-header 1" right="chip-bus 1"/>
    <neighbor left="bus-header 3" right="bus-header 1"/>
    <neighbor left="bus-header 3" right="bus-tap"/>
    <neighbor left="bus-header 3" right="chip-side 1"/>
    <neighbor left="bus-header 3" right="chip-corner"/>
    <neighbor left="bus-fan" right="bus-fan"/>
    <neighbor left="bus-fan" right="bus-fan 1"/>
    <neighbor left="bus-fan" right="bus-fan 2"/>
    <neighbor left="bus-fan" right="bus-tap 1"/>
    <neighbor left="bus-fan" right="bus-tap 2"/>
    <neighbor left="bus-fan" right="bus-tap 4"/>
    <neighbor left="bus-fan" right="bus-tap 7"/>
    <neighbor left="bus-fan" right="bus-bridge"/>
    <neighbor left="bus-fan" right="chip-trace 1"/>
    <neighbor left="bus-fan 1" right="bus-fan 3"/>
    <neighbor left="bus-fan 1" right="bus-tap 3"/>
    <neighbor left="bus-fan 1" right="bus-bridge 1"/>
    <neighbor left="bus-fan 1" right="chip-bus 1"/>
    <neighbor left="bus-fan 3" right="bus-fan 1"/>
    <neighbor left="bus-fan 3" right="bus-tap 1"/>
    <neighbor left="bus-fan 3" right="bus-tap 2"/>
    <neighbor left="bus-fan 3" right="bus-bridge"/>
    <neighbor left="bus-fan 3" right="chip-trace 1"/>
    <neighbor left="bus-tap" right="bus-tap 1"/>
    <neighbor left="bus-tap" right="bus-tap 2"/>
    <neighbor left="bus-tap" right="bus-tap 4"/>
    <neighbor left="bus-tap" right="bus-tap 7"/>
    <neighbor left="bus-tap" right="bus-bridge"/>
    <neighbor left="bus-tap" right="chip-trace 1"/>
    <neighbor left="bus-tap 1" right="bus-tap 3"/>
    <neighbor left="bus-tap 1" right="bus-tap 5"/>
    <neighbor left="bus-tap 1" right="bus-bridge 1"/>
    <neighbor left="bus-tap 1" right="chip-bus 1"/>
    <neighbor left="bus-tap 2" right="bus-tap"/>
    <neighbor left="bus-tap 2" right="bus-tap 6"/>
    <neighbor left="bus-tap 2" right="chip-side 1"/>
    <neighbor left="bus-tap 2" right="chip-corner"/>
    <neighbor left="bus-tap 2" right="chip-corner 3"/>
    <neighbor left="bus-tap 3" right="bus-tap 1"/>
    <neighbor left="bus-tap 3" right="bus-tap 7"/>
    <neighbor left="bus-tap 3" right="bus-bridge"/>
    <neighbor left="bus-tap 3" right="chip-trace 1"/>
    <neighbor left="bus-bridge" right="bus-bridge"/>
    <neighbor left="bus-bridge" right="chip-trace 1"/>
    <neighbor left="bus-bridge 1" right="bus-bridge 1"/>
    <neighbor left="bus-bridge 1" right="chip-bus 1"/>
    <neighbor left="chip" right="chip"/>
    <neighbor left="chip" right="chip-bus 3"/>
    <neighbor left="chip" right="chip-trace 3"/>
    <neighbor left="chip" right="chip-side 3"/>
    <neighbor left="chip-bus" right="chip-bus"/>
    <neighbor left="chip-bus" right="chip-trace"/>
    <neighbor left="chip-bus" right="chip-side"/>
    <neighbor left="chip-bus" right="chip-corner 2"/>
    <neighbor left="chip-bus 1" right="chip-bus 3"/>
    <neighbor left="chip-bus 1" right="chip-trace 3"/>
    <neighbor left="chip-bus 1" right="chip-side 3"/>
    <neighbor left="chip-bus 3" right="chip-bus 1"/>
    <neighbor left="chip-trace" right="chip-trace"/>
    <neighbor left="chip-trace" right="chip-side"/>
    <neighbor left="chip-trace" right="chip-corner 2"/>
    <neighbor left="chip-trace 1" right="chip-trace 3"/>
    <neighbor left="chip-trace 1" right="chip-side 3"/>
    <neighbor left="chip-trace 3" right="chip-trace 1"/>
    <neighbor left="chip-side" right="chip-side"/>
    <neighbor left="chip-side" right="chip-corner 2"/>
    <neighbor left="chip-side 1" right="chip-side 3"/>
    <neighbor left="chip-side 3" right="chip-side 1"/>
    <neighbor left="chip-side 3" right="chip-corner"/>
    <neighbor left="chip-corner" right="chip-corner 1"/>
    <neighbor left="chip-corner 1" right="chip-corner"/>
    <neighbor left="chip-corner 1" right="chip-corner 3"/>
  </neighbors>
</set>
