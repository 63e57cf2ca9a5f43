//! Each built-in of SWRL, mostly on the examples that XPath gives for its function.

use crate::support::assert_new;

/// Each line is a call, and then all values of `?v` for which it holds.
fn assert_results(lines: &str) {
    for line in lines.lines() {
        let (call, values) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
        let expected: Vec<_> = values.split_whitespace().map(|it| format!("@p(a,{it})")).collect();
        assert_new(&format!("A(?x) {call} -> @p(?x,?v)\n A(a)"), &expected.join(" "));
    }
}

#[test]
fn tests_hold_or_fail() {
    let holding = "equal(1,1.0^double) equal(0.1,0.1^float) notEqual(1,'1) notEqual(NaN^double,NaN^double)
        lessThan(1/3^rational,0.34) lessThanOrEqual('a,'b) greaterThan(P1Y^duration,P364D^duration)
        greaterThanOrEqual(2020-01-02^date,2020-01-01Z^date) lessThan(false^boolean,true^boolean)
        equal(2020-01-01T13:00:00+01:00^dateTime,2020-01-01T12:00:00Z^dateTime) add(3.0^double,1,2)
        stringEqualIgnoreCase('Ab,'aB) contains('abc,'b) containsIgnoreCase('abc,'B) startsWith('ab,'a)
        endsWith('ab,'b) matches('abc,'b+) matches('ABC,'^a.c$,'i) date(2020-02-29Z^date,2020,2,29)
        matches('a+b,'^\\w+$) dayTimeDuration(PT90M^duration,0,0,90,0) date(2020-01-01Z^date,2020,1,1,'+00:00)";
    let failing =
        "equal(1,'1) lessThan(1,'2) lessThan(P1M^duration,P30D^duration) add(4,1,2) subtract(1,1)
        lessThan(2020^gYear,2021-01-01^date) contains('abc,'B) matches('abc,'^b) lessThan(1,2,3)
        matches('e,'^[a-z-[aeiou]]$) dayTimeDuration(PT90M^duration,0,0,91,0)";
    for (calls, expected) in [(holding, "B(a)"), (failing, "")] {
        for call in calls.split_whitespace() {
            assert_new(&format!("A(?x) {call} -> B(?x)\n A(a)"), expected);
        }
    }
}

#[test]
fn mathematics_is_exact() {
    assert_results(
        "add(?v,0.1,0.2,1) 1.3
        add(?v,9223372036854775807,1) 9223372036854775808
        add(?v,1,0.5^double) 1.5^double
        subtract(?v,1,3) -2
        multiply(?v,1.5,4) 6
        divide(?v,1,3) 1/3^rational
        divide(?v,1,0)
        divide(?v,-1,0^float) -INF^float
        integerDivide(?v,-7,2) -3
        mod(?v,-7,2) -1
        mod(?v,4.5,1.2) 0.9
        pow(?v,2,-2) 0.25
        pow(?v,4,0.5) 2.0^double
        unaryPlus(?v,2) 2
        unaryMinus(?v,2) -2
        abs(?v,-2.5) 2.5
        ceiling(?v,-10.5) -10
        floor(?v,-10.5) -11
        round(?v,-2.5) -2
        round(?v,2.5^double) 3.0^double
        roundHalfToEven(?v,2.5) 2
        roundHalfToEven(?v,3.575,2) 3.58
        cos(?v,0) 1.0^double
        booleanNot(?v,0^boolean) true^boolean
        booleanNot(true^boolean,?v) false^boolean
        equal(?v,7) 7",
    );
}

#[test]
fn strings_are_counted_in_characters_from_one() {
    assert_results(
        "stringConcat(?v,'a_,1.50,'b) 'a_1.5b
        substring(?v,'motör_car,5) 'r_car
        substring(?v,'12345,1.5,2.6) '234
        substring(?v,'12345,2,INF^double) '2345
        replace(?v,'abcdefghij,'(a)(b)(c)(d)(e)(f)(g)(h)(i)(j),'$10$11) 'ja1
        stringLength(?v,'é𝄞) 2
        normalizeSpace(?v,'_a__b_) 'a_b
        upperCase(?v,'aß) 'ASS
        lowerCase(?v,'AB) 'ab
        translate(?v,'--aaa--,'abc-,'ABC) 'AAA
        substringBefore(?v,'tattoo,'attoo) 't
        substringAfter(?v,'tattoo,'tat) 'too
        replace(?v,'abracadabra,'a(.),'a$1$1) 'abbraccaddabbra
        tokenize(?v,'a_b__c,'_+) 'a 'b 'c",
    );
}

#[test]
fn dates_are_put_together_taken_apart_and_moved() {
    assert_results(
        "yearMonthDuration(?v,1,14) P2Y2M^duration
        yearMonthDuration(P26M^duration,?y,?v) 2
        dayTimeDuration(?v,0,25,0,1.5) P1DT1H1.5S^duration
        dayTimeDuration(PT90M^duration,?d,?h,?v,?s) 30
        dateTime(?v,2020,2,29,1,2,3.5,'+01:00) 2020-02-29T01:02:03.5+01:00^dateTime
        dateTime(2020-02-29T23:00:00-05:00^dateTime,?y,?m,?v,?h,?i,?s,?z) 29
        date(?v,2021,2,29)
        date(1999-05-31^date,?v,?m,?d,?z) 1999
        time(?v,13,20,0,'Z) 13:20:00Z^time
        addYearMonthDurations(?v,P2Y11M^duration,P3Y3M^duration) P6Y2M^duration
        subtractYearMonthDurations(?v,P2Y11M^duration,P3Y3M^duration) -P4M^duration
        multiplyYearMonthDuration(?v,P2Y11M^duration,2.3) P6Y9M^duration
        divideYearMonthDuration(?v,P2Y11M^duration,1.5) P1Y11M^duration
        addDayTimeDurations(?v,P2DT12H5M^duration,P5DT12H^duration) P8DT5M^duration
        subtractDayTimeDurations(?v,P2DT12H^duration,P1DT10H30M^duration) P1DT1H30M^duration
        multiplyDayTimeDuration(?v,PT2H10M^duration,2.1) PT4H33M^duration
        divideDayTimeDuration(?v,P1DT2H30M10.5S^duration,1.5) PT17H40M7S^duration
        subtractDates(?v,2000-10-30^date,1999-11-28^date) P337D^duration
        subtractTimes(?v,11:00:00-05:00^time,21:30:00+05:30^time) PT0S^duration
        addYearMonthDurationToDateTime(?v,2000-10-30T11:12:00^dateTime,P1Y2M^duration) 2001-12-30T11:12:00^dateTime
        subtractYearMonthDurationFromDate(?v,2000-10-31-05:00^date,P1Y1M^duration) 1999-09-30-05:00^date
        subtractDayTimeDurationFromDate(?v,2000-10-30^date,P3DT1H15M^duration) 2000-10-26^date
        addDayTimeDurationToTime(?v,23:12:00+03:00^time,P1DT3H15M^duration) 02:27:00+03:00^time
        subtractDateTimesYieldingYearMonthDuration(?v,2021-03-01T00:00:00+02:00^dateTime,2021-02-01T00:00:00+02:00^dateTime) P1M^duration
        subtractDateTimesYieldingYearMonthDuration(?v,2000-10-30T00:00:00^dateTime,1999-10-31T00:00:00^dateTime) P11M^duration",
    );
}

#[test]
fn a_result_that_is_too_large_leaves_the_facts_open() {
    for call in [
        "pow(?v,-1,100000000000000000001)",
        "multiplyYearMonthDuration(?v,P1Y^duration,1000000000)",
    ] {
        assert_new(&format!("A(?x) {call} -> @p(?x,?v)\n A(a)"), "open");
    }
}
