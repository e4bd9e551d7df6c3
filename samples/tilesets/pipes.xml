<set unique="True">
  <tiles>
    <tile name="empty" symmetry="X" weight="5"/>
    <tile name="vent" symmetry="X" weight="0.25"/>
    <tile name="copper-straight" symmetry="I" weight="2"/>
    <tile name="copper-bend" symmetry="L" weight="0.7"/>
    <tile name="copper-tee" symmetry="T" weight="0.2"/>
    <tile name="copper-cross" symmetry="X" weight="0.08"/>
    <tile name="copper-double-bend" symmetry="\" weight="0.1"/>
    <tile name="copper-tank" symmetry="T" weight="0.04"/>
    <tile name="copper-valve" symmetry="I" weight="0.3"/>
    <tile name="teal-straight" symmetry="I" weight="2"/>
    <tile name="teal-bend" symmetry="L" weight="0.7"/>
    <tile name="teal-tee" symmetry="T" weight="0.2"/>
    <tile name="teal-cross" symmetry="X" weight="0.08"/>
    <tile name="teal-double-bend" symmetry="\" weight="0.1"/>
    <tile name="teal-tank" symmetry="T" weight="0.04"/>
    <tile name="teal-gauge" symmetry="I" weight="0.3"/>
    <tile name="copper-over-teal" symmetry="I" weight="0.6"/>
    <tile name="teal-over-copper" symmetry="I" weight="0.6"/>
    <tile name="pump" symmetry="T" weight="0.04"/>
  </tiles>
  <neighbors>
    <neighbor left="empty" right="empty"/>
    <neighbor left="empty" right="vent"/>
    <neighbor left="empty" right="copper-straight"/>
    <neighbor left="empty" right="copper-bend"/>
    <neighbor left="empty" right="copper-tee 1"/>
    <neighbor left="empty" right="copper-tank"/>
    <neighbor left="empty" right="copper-tank 1"/>
    <neighbor left="empty" right="copper-valve"/>
    <neighbor left="empty" right="teal-straight"/>
    <neighbor left="empty" right="teal-bend"/>
    <neighbor left="empty" right="teal-tee 1"/>
    <neighbor left="empty" right="teal-tank"/>
    <neighbor left="empty" right="teal-tank 1"/>
    <neighbor left="empty" right="teal-gauge"/>
    <neighbor left="empty" right="pump"/>
    <neighbor left="vent" right="vent"/>
    <neighbor left="vent" right="copper-straight"/>
    <neighbor left="vent" right="copper-bend"/>
    <neighbor left="vent" right="copper-tee 1"/>
    <neighbor left="vent" right="copper-tank"/>
    <neighbor left="vent" right="copper-tank 1"/>
    <neighbor left="vent" right="copper-valve"/>
    <neighbor left="vent" right="teal-straight"/>
    <neighbor left="vent" right="teal-bend"/>
    <neighbor left="vent" right="teal-tee 1"/>
    <neighbor left="vent" right="teal-tank"/>
    <neighbor left="vent" right="teal-tank 1"/>
    <neighbor left="vent" right="teal-gauge"/>
    <neighbor left="vent" right="pump"/>
    <neighbor left="copper-straight" right="copper-straight"/>
    <neighbor left="copper-straight" right="copper-bend"/>
    <neighbor left="copper-straight" right="copper-tee 1"/>
    <neighbor left="copper-straight" right="copper-tank"/>
    <neighbor left="copper-straight" right="copper-tank 1"/>
    <neighbor left="copper-straight" right="copper-valve"/>
    <neighbor left="copper-straight" right="teal-straight"/>
    <neighbor left="copper-straight" right="teal-bend"/>
    <neighbor left="copper-straight" right="teal-tee 1"/>
    <neighbor left="copper-straight" right="teal-tank"/>
    <neighbor left="copper-straight" right="teal-tank 1"/>
    <neighbor left="copper-straight" right="teal-gauge"/>
    <neighbor left="copper-straight" right="pump"/>
    <neighbor left="copper-straight 1" right="copper-straight 1"/>
    <neighbor left="copper-straight 1" right="copper-bend 1"/>
    <neighbor left="copper-straight 1" right="copper-tee"/>
    <neighbor left="copper-straight 1" right="copper-tee 3"/>
    <neighbor left="copper-straight 1" right="copper-cross"/>
    <neighbor left="copper-straight 1" right="copper-double-bend"/>
    <neighbor left="copper-straight 1" right="copper-tank 3"/>
    <neighbor left="copper-straight 1" right="copper-valve 1"/>
    <neighbor left="copper-straight 1" right="copper-over-teal 1"/>
    <neighbor left="copper-straight 1" right="teal-over-copper"/>
    <neighbor left="copper-straight 1" right="pump 3"/>
    <neighbor left="copper-bend" right="copper-bend 1"/>
    <neighbor left="copper-bend" right="copper-bend 2"/>
    <neighbor left="copper-bend" right="copper-tee"/>
    <neighbor left="copper-bend" right="copper-tee 2"/>
    <neighbor left="copper-bend" right="copper-tee 3"/>
    <neighbor left="copper-bend" right="copper-cross"/>
    <neighbor left="copper-bend" right="copper-double-bend"/>
    <neighbor left="copper-bend" right="copper-double-bend 1"/>
    <neighbor left="copper-bend" right="copper-tank 3"/>
    <neighbor left="copper-bend" right="copper-valve 1"/>
    <neighbor left="copper-bend" right="copper-over-teal 1"/>
    <neighbor left="copper-bend" right="teal-over-copper"/>
    <neighbor left="copper-bend" right="pump 3"/>
    <neighbor left="copper-bend 1" right="copper-bend"/>
    <neighbor left="copper-bend 1" right="copper-bend 3"/>
    <neighbor left="copper-bend 1" right="copper-tee 1"/>
    <neighbor left="copper-bend 1" right="copper-tank"/>
    <neighbor left="copper-bend 1" right="copper-tank 1"/>
    <neighbor left="copper-bend 1" right="copper-tank 2"/>
    <neighbor left="copper-bend 1" right="copper-valve"/>
    <neighbor left="copper-bend 1" right="teal-straight"/>
    <neighbor left="copper-bend 1" right="teal-bend"/>
    <neighbor left="copper-bend 1" right="teal-bend 3"/>
    <neighbor left="copper-bend 1" right="teal-tee 1"/>
    <neighbor left="copper-bend 1" right="teal-tank"/>
    <neighbor left="copper-bend 1" right="teal-tank 1"/>
    <neighbor left="copper-bend 1" right="teal-tank 2"/>
    <neighbor left="copper-bend 1" right="teal-gauge"/>
    <neighbor left="copper-bend 1" right="pump"/>
    <neighbor left="copper-bend 1" right="pump 2"/>
    <neighbor left="copper-tee" right="copper-tee"/>
    <neighbor left="copper-tee" right="copper-tee 2"/>
    <neighbor left="copper-tee" right="copper-tee 3"/>
    <neighbor left="copper-tee" right="copper-cross"/>
    <neighbor left="copper-tee" right="copper-double-bend"/>
    <neighbor left="copper-tee" right="copper-double-bend 1"/>
    <neighbor left="copper-tee" right="copper-tank 3"/>
    <neighbor left="copper-tee" right="copper-valve 1"/>
    <neighbor left="copper-tee" right="copper-over-teal 1"/>
    <neighbor left="copper-tee" right="teal-over-copper"/>
    <neighbor left="copper-tee" right="pump 3"/>
    <neighbor left="copper-tee 1" right="copper-tee 3"/>
    <neighbor left="copper-tee 1" right="copper-cross"/>
    <neighbor left="copper-tee 1" right="copper-double-bend"/>
    <neighbor left="copper-tee 1" right="copper-tank 3"/>
    <neighbor left="copper-tee 1" right="copper-valve 1"/>
    <neighbor left="copper-tee 1" right="copper-over-teal 1"/>
    <neighbor left="copper-tee 1" right="teal-over-copper"/>
    <neighbor left="copper-tee 1" right="pump 3"/>
    <neighbor left="copper-tee 3" right="copper-tee 1"/>
    <neighbor left="copper-tee 3" right="copper-tank"/>
    <neighbor left="copper-tee 3" right="copper-tank 1"/>
    <neighbor left="copper-tee 3" right="copper-valve"/>
    <neighbor left="copper-tee 3" right="teal-straight"/>
    <neighbor left="copper-tee 3" right="teal-bend"/>
    <neighbor left="copper-tee 3" right="teal-tee 1"/>
    <neighbor left="copper-tee 3" right="teal-tank"/>
    <neighbor left="copper-tee 3" right="teal-tank 1"/>
    <neighbor left="copper-tee 3" right="teal-gauge"/>
    <neighbor left="copper-tee 3" right="pump"/>
    <neighbor left="copper-cross" right="copper-cross"/>
    <neighbor left="copper-cross" right="copper-double-bend"/>
    <neighbor left="copper-cross" right="copper-tank 3"/>
    <neighbor left="copper-cross" right="copper-valve 1"/>
    <neighbor left="copper-cross" right="copper-over-teal 1"/>
    <neighbor left="copper-cross" right="teal-over-copper"/>
    <neighbor left="copper-cross" right="pump 3"/>
    <neighbor left="copper-double-bend" right="copper-double-bend"/>
    <neighbor left="copper-double-bend" right="copper-double-bend 1"/>
    <neighbor left="copper-double-bend" right="copper-tank 3"/>
    <neighbor left="copper-double-bend" right="copper-valve 1"/>
    <neighbor left="copper-double-bend" right="copper-over-teal 1"/>
    <neighbor left="copper-double-bend" right="teal-over-copper"/>
    <neighbor left="copper-double-bend" right="pump 3"/>
    <neighbor left="copper-tank" right="copper-tank"/>
    <neighbor left="copper-tank" right="copper-tank 1"/>
    <neighbor left="copper-tank" right="copper-tank 2"/>
    <neighbor left="copper-tank" right="copper-valve"/>
    <neighbor left="copper-tank" right="teal-straight"/>
    <neighbor left="copper-tank" right="teal-bend"/>
    <neighbor left="copper-tank" right="teal-bend 3"/>
    <neighbor left="copper-tank" right="teal-tee 1"/>
    <neighbor left="copper-tank" right="teal-tank"/>
    <neighbor left="copper-tank" right="teal-tank 1"/>
    <neighbor left="copper-tank" right="teal-tank 2"/>
    <neighbor left="copper-tank" right="teal-gauge"/>
    <neighbor left="copper-tank" right="pump"/>
    <neighbor left="copper-tank" right="pump 2"/>
    <neighbor left="copper-tank 1" right="copper-over-teal 1"/>
    <neighbor left="copper-tank 1" right="teal-over-copper"/>
    <neighbor left="copper-tank 3" right="copper-tank 1"/>
    <neighbor left="copper-tank 3" right="copper-valve"/>
    <neighbor left="copper-tank 3" right="teal-straight"/>
    <neighbor left="copper-tank 3" right="teal-bend"/>
    <neighbor left="copper-tank 3" right="teal-tee 1"/>
    <neighbor left="copper-tank 3" right="teal-tank"/>
    <neighbor left="copper-tank 3" right="teal-tank 1"/>
    <neighbor left="copper-tank 3" right="teal-gauge"/>
    <neighbor left="copper-tank 3" right="pump"/>
    <neighbor left="copper-valve" right="copper-valve"/>
    <neighbor left="copper-valve" right="teal-straight"/>
    <neighbor left="copper-valve" right="teal-bend"/>
    <neighbor left="copper-valve" right="teal-tee 1"/>
    <neighbor left="copper-valve" right="teal-tank"/>
    <neighbor left="copper-valve" right="teal-tank 1"/>
    <neighbor left="copper-valve" right="teal-gauge"/>
    <neighbor left="copper-valve" right="pump"/>
    <neighbor left="copper-valve 1" right="copper-over-teal 1"/>
    <neighbor left="copper-valve 1" right="teal-over-copper"/>
    <neighbor left="teal-straight" right="teal-straight"/>
    <neighbor left="teal-straight" right="teal-bend"/>
    <neighbor left="teal-straight" right="teal-tee 1"/>
    <neighbor left="teal-straight" right="teal-tank"/>
    <neighbor left="teal-straight" right="teal-tank 1"/>
    <neighbor left="teal-straight" right="teal-gauge"/>
    <neighbor left="teal-straight" right="pump"/>
    <neighbor left="teal-straight 1" right="teal-straight 1"/>
    <neighbor left="teal-straight 1" right="teal-bend 1"/>
    <neighbor left="teal-straight 1" right="teal-tee"/>
    <neighbor left="teal-straight 1" right="teal-tee 3"/>
    <neighbor left="teal-straight 1" right="teal-cross"/>
    <neighbor left="teal-straight 1" right="teal-double-bend"/>
    <neighbor left="teal-straight 1" right="teal-tank 3"/>
    <neighbor left="teal-straight 1" right="teal-gauge 1"/>
    <neighbor left="teal-straight 1" right="copper-over-teal"/>
    <neighbor left="teal-straight 1" right="teal-over-copper 1"/>
    <neighbor left="teal-straight 1" right="pump 1"/>
    <neighbor left="teal-bend" right="teal-bend 1"/>
    <neighbor left="teal-bend" right="teal-bend 2"/>
    <neighbor left="teal-bend" right="teal-tee"/>
    <neighbor left="teal-bend" right="teal-tee 2"/>
    <neighbor left="teal-bend" right="teal-tee 3"/>
    <neighbor left="teal-bend" right="teal-cross"/>
    <neighbor left="teal-bend" right="teal-double-bend"/>
    <neighbor left="teal-bend" right="teal-double-bend 1"/>
    <neighbor left="teal-bend" right="teal-tank 3"/>
    <neighbor left="teal-bend" right="teal-gauge 1"/>
    <neighbor left="teal-bend" right="copper-over-teal"/>
    <neighbor left="teal-bend" right="teal-over-copper 1"/>
    <neighbor left="teal-bend" right="pump 1"/>
    <neighbor left="teal-bend 1" right="teal-bend"/>
    <neighbor left="teal-bend 1" right="teal-bend 3"/>
    <neighbor left="teal-bend 1" right="teal-tee 1"/>
    <neighbor left="teal-bend 1" right="teal-tank"/>
    <neighbor left="teal-bend 1" right="teal-tank 1"/>
    <neighbor left="teal-bend 1" right="teal-tank 2"/>
    <neighbor left="teal-bend 1" right="teal-gauge"/>
    <neighbor left="teal-bend 1" right="pump"/>
    <neighbor left="teal-bend 1" right="pump 2"/>
    <neighbor left="teal-tee" right="teal-tee"/>
    <neighbor left="teal-tee" right="teal-tee 2"/>
    <neighbor left="teal-tee" right="teal-tee 3"/>
    <neighbor left="teal-tee" right="teal-cross"/>
    <neighbor left="teal-tee" right="teal-double-bend"/>
    <neighbor left="teal-tee" right="teal-double-bend 1"/>
    <neighbor left="teal-tee" right="teal-tank 3"/>
    <neighbor left="teal-tee" right="teal-gauge 1"/>
    <neighbor left="teal-tee" right="copper-over-teal"/>
    <neighbor left="teal-tee" right="teal-over-copper 1"/>
    <neighbor left="teal-tee" right="pump 1"/>
    <neighbor left="teal-tee 1" right="teal-tee 3"/>
    <neighbor left="teal-tee 1" right="teal-cross"/>
    <neighbor left="teal-tee 1" right="teal-double-bend"/>
    <neighbor left="teal-tee 1" right="teal-tank 3"/>
    <neighbor left="teal-tee 1" right="teal-gauge 1"/>
    <neighbor left="teal-tee 1" right="copper-over-teal"/>
    <neighbor left="teal-tee 1" right="teal-over-copper 1"/>
    <neighbor left="teal-tee 1" right="pump 1"/>
    <neighbor left="teal-tee 3" right="teal-tee 1"/>
    <neighbor left="teal-tee 3" right="teal-tank"/>
    <neighbor left="teal-tee 3" right="teal-tank 1"/>
    <neighbor left="teal-tee 3" right="teal-gauge"/>
    <neighbor left="teal-tee 3" right="pump"/>
    <neighbor left="teal-cross" right="teal-cross"/>
    <neighbor left="teal-cross" right="teal-double-bend"/>
    <neighbor left="teal-cross" right="teal-tank 3"/>
    <neighbor left="teal-cross" right="teal-gauge 1"/>
    <neighbor left="teal-cross" right="copper-over-teal"/>
    <neighbor left="teal-cross" right="teal-over-copper 1"/>
    <neighbor left="teal-cross" right="pump 1"/>
    <neighbor left="teal-double-bend" right="teal-double-bend"/>
    <neighbor left="teal-double-bend" right="teal-double-bend 1"/>
    <neighbor left="teal-double-bend" right="teal-tank 3"/>
    <neighbor left="teal-double-bend" right="teal-gauge 1"/>
    <neighbor left="teal-double-bend" right="copper-over-teal"/>
    <neighbor left="teal-double-bend" right="teal-over-copper 1"/>
    <neighbor left="teal-double-bend" right="pump 1"/>
    <neighbor left="teal-tank" right="teal-tank"/>
    <neighbor left="teal-tank" right="teal-tank 1"/>
    <neighbor left="teal-tank" right="teal-tank 2"/>
    <neighbor left="teal-tank" right="teal-gauge"/>
    <neighbor left="teal-tank" right="pump"/>
    <neighbor left="teal-tank" right="pump 2"/>
    <neighbor left="teal-tank 1" right="copper-over-teal"/>
    <neighbor left="teal-tank 1" right="teal-over-copper 1"/>
    <neighbor left="teal-tank 3" right="teal-tank 1"/>
    <neighbor left="teal-tank 3" right="teal-gauge"/>
    <neighbor left="teal-tank 3" right="pump"/>
    <neighbor left="teal-gauge" right="teal-gauge"/>
    <neighbor left="teal-gauge" right="pump"/>
    <neighbor left="teal-gauge 1" right="copper-over-teal"/>
    <neighbor left="teal-gauge 1" right="teal-over-copper 1"/>
    <neighbor left="copper-over-teal" right="copper-over-teal"/>
    <neighbor left="copper-over-teal" right="teal-over-copper 1"/>
    <neighbor left="copper-over-teal" right="pump 1"/>
    <neighbor left="copper-over-teal 1" right="copper-over-teal 1"/>
    <neighbor left="copper-over-teal 1" right="teal-over-copper"/>
    <neighbor left="copper-over-teal 1" right="pump 3"/>
    <neighbor left="teal-over-copper" right="teal-over-copper"/>
    <neighbor left="teal-over-copper" right="pump 3"/>
    <neighbor left="teal-over-copper 1" right="teal-over-copper 1"/>
    <neighbor left="teal-over-copper 1" right="pump 1"/>
    <neighbor left="pump" right="pump"/>
    <neighbor left="pump" right="pump 2"/>
  </neighbors>
  <subsets>
    <subset name="copper">
      <tile name="empty"/>
      <tile name="copper-straight"/>
      <tile name="copper-bend"/>
      <tile name="copper-tee"/>
      <tile name="copper-cross"/>
      <tile name="copper-double-bend"/>
      <tile name="copper-tank"/>
      <tile name="copper-valve"/>
    </subset>
    <subset name="loops">
      <tile name="empty"/>
      <tile name="copper-straight"/>
      <tile name="copper-bend"/>
      <tile name="copper-double-bend"/>
      <tile name="teal-straight"/>
      <tile name="teal-bend"/>
      <tile name="teal-double-bend"/>
      <tile name="copper-over-teal"/>
      <tile name="teal-over-copper"/>
    </subset>
    <subset name="bends">
      <tile name="empty"/>
      <tile name="copper-bend"/>
      <tile name="copper-double-bend"/>
      <tile name="teal-bend"/>
      <tile name="teal-double-bend"/>
    </subset>
    <subset name="dense">
      <tile name="copper-straight"/>
      <tile name="copper-bend"/>
      <tile name="copper-tee"/>
      <tile name="copper-cross"/>
      <tile name="copper-double-bend"/>
      <tile name="copper-tank"/>
      <tile name="copper-valve"/>
      <tile name="teal-straight"/>
      <tile name="teal-bend"/>
      <tile name="teal-tee"/>
      <tile name="teal-cross"/>
      <tile name="teal-double-bend"/>
      <tile name="teal-tank"/>
      <tile name="teal-gauge"/>
      <tile name="copper-over-teal"/>
      <tile name="teal-over-copper"/>
      <tile name="pump"/>
    </subset>
  </subsets>
</set>
