<?xml version="1.0" encoding="UTF-8"?>
<SchedulingPeriod ID="clinic">
  <StartDate>2027-02-01</StartDate>
  <EndDate>2027-02-14</EndDate>
  <Skills><Skill>Senior</Skill></Skills>
  <ShiftTypes>
    <Shift ID="E"><Description>Early</Description></Shift>
    <Shift ID="L"><Description>Late</Description><Skills><Skill>Senior</Skill></Skills></Shift>
  </ShiftTypes>
  <Patterns>
    <Pattern ID="turnaround" weight="2">
      <PatternEntries>
        <PatternEntry index="0"><ShiftType>L</ShiftType><Day>Any</Day></PatternEntry>
        <PatternEntry index="1"><ShiftType>E</ShiftType><Day>Any</Day></PatternEntry>
      </PatternEntries>
    </Pattern>
  </Patterns>
  <Contracts>
    <Contract ID="half">
      <Description>Half time</Description>
      <MaxNumAssignments on="1" weight="3">5</MaxNumAssignments>
      <MinConsecutiveWorkingDays on="1" weight="1">2</MinConsecutiveWorkingDays>
      <MaxConsecutiveFreeDays on="0" weight="1">1</MaxConsecutiveFreeDays>
      <WeekendDefinition>SaturdaySunday</WeekendDefinition>
      <CompleteWeekends weight="4">true</CompleteWeekends>
      <IdenticalShiftTypesDuringWeekend weight="4">false</IdenticalShiftTypesDuringWeekend>
      <AlternativeSkillCategory weight="5">true</AlternativeSkillCategory>
      <UnwantedPatterns><Pattern>turnaround</Pattern></UnwantedPatterns>
    </Contract>
  </Contracts>
  <Employees>
    <Employee ID="0"><ContractID>half</ContractID><Name>Ada</Name><Skills><Skill>Senior</Skill></Skills></Employee>
    <Employee ID="1"><ContractID>half</ContractID><Name>Bram</Name><Skills><Skill>Senior</Skill></Skills></Employee>
    <Employee ID="2"><ContractID>half</ContractID><Name>Chloe</Name></Employee>
    <Employee ID="3"><ContractID>half</ContractID><Name>Dev</Name></Employee>
  </Employees>
  <CoverRequirements>
    <DayOfWeekCover>
      <Day>Monday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>1</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Tuesday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>1</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Wednesday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Thursday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>1</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Friday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>1</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Saturday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Sunday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
    </DayOfWeekCover>
  </CoverRequirements>
  <DayOffRequests>
    <DayOff weight="2"><EmployeeID>0</EmployeeID><Date>2027-02-05</Date></DayOff>
  </DayOffRequests>
  <ShiftOffRequests>
    <ShiftOff weight="1"><ShiftTypeID>E</ShiftTypeID><EmployeeID>2</EmployeeID><Date>2027-02-08</Date></ShiftOff>
  </ShiftOffRequests>
</SchedulingPeriod>
