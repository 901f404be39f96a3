<?xml version="1.0" encoding="UTF-8"?>
<feature-specification>
  <feature name="np-gen" label="gender">
    <value name="m" label="masculine"/>
    <value name="f" label="feminine"/>
  </feature>
  <feature name="np-num" label="number">
    <value name="sg" label="singular"/>
    <value name="dl" label="dual"><note>Exactly two.</note></value>
    <value name="pl" label="plural"/>
  </feature>
  <feature name="np-def" label="definiteness">
    <value name="+" label="definite"><note>The listener knows which one is meant.</note></value>
    <value name="-" label="indefinite"><note>New to the listener.</note></value>
  </feature>
  <feature name="np-per" label="person">
    <value name="1" label="first person"><note>I, we.</note></value>
    <value name="2" label="second person"><note>You.</note></value>
    <value name="3" label="third person"><note>Anyone or anything else.</note></value>
  </feature>
  <feature name="np-anim" label="animacy">
    <value name="human" label="human"/>
    <value name="thing" label="inanimate"><note>A thing.</note></value>
  </feature>
  <feature name="c-ten" label="tense">
    <value name="past" label="past"/>
    <value name="pres" label="present"/>
    <value name="fut" label="future"/>
  </feature>
  <feature name="c-pol" label="polarity">
    <value name="pos" label="affirmative"/>
    <value name="neg" label="negative"/>
  </feature>
  <feature name="c-type" label="sentence type">
    <value name="statement" label="statement"/>
    <value name="question" label="question"/>
    <value name="command" label="command"/>
  </feature>
  <feature name="c-evid" label="source of knowledge">
    <value name="own" label="first-hand"/>
    <value name="hearsay" label="hearsay"><note>The speaker was told so.</note></value>
  </feature>
  <feature name="np-function" label="participant role">
    <value name="act" label="actor"><note>The one who does it.</note></value>
    <value name="und" label="undergoer"><note>The one it is done to.</note></value>
  </feature>
</feature-specification>
